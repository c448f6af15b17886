package hashbang.scanner.detect;

import hashbang.scanner.spdx.SpdxIds;
import hashbang.scanner.spdx.SpdxList;
import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the names of licences in a sentence: SPDX's ids and names, and those in names.txt. */
final class LicenceNames {
  static final String LISTED = "listed-names.txt";

  static final LicenceNames ALL = new LicenceNames();

  private static final String FAMILY = "*";
  private static final int LONGEST_NAME = 14;

  private final Map<String, String> meanings = new HashMap<>(4096);
  private final Set<String> firstWords = new HashSet<>(2048);
  private final Map<String, String> ports = new HashMap<>();
  private final Map<String, Pattern> patterns = new HashMap<>();

  /** How much a name tells. */
  enum Sort {
    LICENCE,
    FAMILY,
    EXCEPTION
  }

  /** The words {@code from} to {@code to}, and the expression or the family that they name. */
  record Name(Sort sort, String meaning, int from, int to) {
    /** What stands for it in the patterns of sentences.txt. */
    String placeholder() {
      return to - from == 1 && sort != Sort.EXCEPTION ? "WORD" : sort.name();
    }
  }

  private LicenceNames() {
    List<DataFile.Entry> own = DataFile.entries("names.txt");
    for (DataFile.Entry entry : DataFile.entries(LISTED)) {
      add(entry.value(), entry.key());
    }
    for (DataFile.Entry entry : own) {
      if (entry.key().startsWith("/")) {
        patterns.put(entry.key(), Pattern.compile(entry.value()));
      } else if (entry.key().startsWith("-")) {
        for (String country : entry.value().split(",", -1)) {
          ports.put(" " + Naming.phrase(country), entry.key());
        }
      } else {
        for (String name : entry.value().split(",", -1)) {
          add(Naming.phrase(name), entry.key());
        }
      }
    }
  }

  List<Name> in(Words text, int from, int to) {
    List<Name> names = new ArrayList<>();
    for (int at = from; at < to; at++) {
      int end = firstWords.contains(text.get(at)) ? Math.min(to, at + LONGEST_NAME) : at;
      int start = names.isEmpty() ? from : names.get(names.size() - 1).to();
      // A family with its version and "or later" may reach further than the id that it starts with.
      Name longest = null;
      for (; end > at; end--) {
        String meaning = meanings.get(text.joined(at, end).strip());
        Name name = meaning == null ? null : read(meaning, text, start, at, end, to).orElse(null);
        longest = name != null && (longest == null || name.to() > longest.to()) ? name : longest;
      }
      if (longest != null) {
        names.add(longest);
        at = longest.to() - 1;
      }
    }
    return names;
  }

  private Optional<Name> read(String meaning, Words text, int start, int at, int end, int to) {
    String after = text.joined(end, to);
    if (SpdxList.get().exceptions().find(meaning).isPresent()) {
      return Optional.of(new Name(Sort.EXCEPTION, meaning, at, end));
    }
    String vague = leading("/vague", after);
    String family = meaning.replace(FAMILY, "").split("-", -1)[0];
    if (!vague.isEmpty()) {
      return Optional.of(new Name(Sort.FAMILY, family, at, end + count(vague)));
    }
    int nameEnd = end + count(leading("/noun", after));
    if (meaning.endsWith(FAMILY)) {
      Name vagueName = new Name(Sort.FAMILY, family, at, nameEnd);
      return Optional.of(withVersion(vagueName, meaning, text.joined(start, at), end, after));
    }
    // Many ids are also words or the names of programs, as in "MIT Scheme".
    boolean stands = nameEnd > end || matcher("/after-name", after).lookingAt();
    return stands || end - at > (end < to && text.followsPause(end) ? 1 : 3)
        ? Optional.of(new Name(Sort.LICENCE, meaning, at, nameEnd))
        : Optional.empty();
  }

  /** Completes a family by the version in the words {@code before} it, or after its {@code end}. */
  private Name withVersion(Name family, String meaning, String before, int end, String after) {
    String partner = leading("/partner", after);
    String rest = after.substring(partner.length());
    String version = leading("/version", rest);
    Matcher earlier = matcher("/version-before", before);
    String prefix = version.isEmpty() && earlier.find() ? earlier.group() : "";
    if (version.isEmpty() && prefix.isEmpty()) {
      return family;
    }
    String phrase = version.isEmpty() ? leading("/noun", rest) : version;
    phrase += phrase.endsWith(" only") ? "" : leading("/or-later", rest.substring(phrase.length()));
    String port = "";
    for (Map.Entry<String, String> country : ports.entrySet()) {
      if ((rest + " ").startsWith(country.getKey() + " ", phrase.length())) {
        phrase += country.getKey();
        port = country.getValue();
      }
    }
    phrase += leading("/last", rest.substring(phrase.length()));
    Optional<String> expression = versioned(meaning.replace(FAMILY, ""), prefix + phrase, port);
    return new Name(
        expression.isPresent() ? Sort.LICENCE : Sort.FAMILY,
        expression.orElse(family.meaning()),
        family.from() - count(prefix),
        partner.isEmpty() ? end + count(phrase) : family.to());
  }

  /** The ids of the versions that {@code phrase} names, if each of them exists. */
  private Optional<String> versioned(String prefix, String phrase, String port) {
    SpdxIds ids = SpdxList.get().licences();
    boolean later = matcher("/later", phrase).find();
    Set<String> choice = new LinkedHashSet<>();
    Matcher number = matcher("/number", phrase);
    while (number.find()) {
      String id = prefix + number.group() + (number.group().contains(".") ? "" : ".0") + port;
      Optional<SpdxIds.Id> suffixed = ids.find(id + (later ? "-or-later" : "-only"));
      Optional<SpdxIds.Id> plain = ids.find(id);
      if (suffixed.isPresent()) {
        choice.add(suffixed.get().name());
      } else if (plain.isPresent()) {
        choice.add(plain.get().name() + (later ? "+" : ""));
      } else {
        return Optional.empty();
      }
    }
    return choice.isEmpty() ? Optional.empty() : Optional.of(String.join(" OR ", choice));
  }

  private void add(String phrase, String meaning) {
    // "GPL-2.0-only" is read as a family and a version, like every other way to write it.
    if (!meaning.endsWith("-only") && !meaning.endsWith("-or-later")) {
      meanings.put(phrase, meaning);
      int space = phrase.indexOf(' ');
      firstWords.add(space < 0 ? phrase : phrase.substring(0, space));
    }
  }

  private Matcher matcher(String key, String words) {
    return Objects.requireNonNull(patterns.get(key), key).matcher(words);
  }

  /** The start of {@code words} that a pattern matches, which may be empty. */
  private String leading(String key, String words) {
    Matcher start = matcher(key, words);
    return start.lookingAt() ? start.group() : "";
  }

  private static int count(String joined) {
    return joined.length() - joined.replace(" ", "").length();
  }
}
