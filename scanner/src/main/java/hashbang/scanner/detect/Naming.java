package hashbang.scanner.detect;

import hashbang.scanner.detect.LicenceNames.Name;
import hashbang.scanner.detect.LicenceNames.Sort;
import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The licence that a bare name or an address stands for.
 *
 * @param text an SPDX expression, in which a family such as {@code BSD*} may stand for an id
 */
record Naming(String text) {
  /** It names no licence, and so agrees with any. */
  static final Naming NOTHING = new Naming("");

  /** It names terms that are not understood, and so agrees with none. */
  static final Naming OTHER = new Naming("?");

  /** An id or a family, and its exception if it has one. */
  private static final Pattern TERM =
      Pattern.compile("(?<![^ (])(?!AND |OR )([^ ()]+)((?: WITH [^ ()]+)?)");

  private static final Pattern LATER = Pattern.compile("-only|-or-later|\\+");
  private static final Pattern INCIDENTAL =
      Pattern.compile("^\\w+://(?:www\\.)?|^www\\.|(?:\\.(?:txt|html?|php|[a-z]{2}))*/?$");

  /** A name as it is looked up. */
  static String phrase(String name) {
    Words words = Words.of(name);
    int end = words.size();
    return words
        .joined(
            words.get(0).equals("the") ? 1 : 0,
            end > 1 && words.get(end - 1).equals("license") ? end - 1 : end)
        .strip();
  }

  /** An address as it is looked up. */
  static String keyOf(String address) {
    return INCIDENTAL.matcher(address.strip().toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Reads a name, all of whose words must be accounted for. */
  static Naming of(String name) {
    Words words = Words.of(name);
    List<String> terms = new ArrayList<>();
    // The words that no name accounts for. Word n is at n + 1, after an empty first item.
    List<String> rest = new ArrayList<>(List.of(words.joined(0, words.size()).split(" ", -1)));
    for (Name each : LicenceNames.ALL.in(words, 0, words.size())) {
      rest.subList(each.from() + 1, each.to() + 1).replaceAll(word -> "");
      if (each.sort() == Sort.FAMILY && words.joined(each.from(), each.to()).matches(".*\\d.*")) {
        return OTHER; // The family has no such version.
      } else if (each.sort() != Sort.EXCEPTION) {
        terms.add(each.meaning() + (each.sort() == Sort.FAMILY ? "*" : ""));
      } else if (terms.isEmpty() || terms.get(terms.size() - 1).contains(" ")) {
        return OTHER;
      } else {
        if (rest.contains("with")) {
          rest.set(rest.indexOf("with"), "");
        }
        terms.add(terms.remove(terms.size() - 1) + " WITH " + each.meaning());
      }
    }
    if (terms.isEmpty()) {
      rest.removeIf(word -> word.isEmpty() || word.equals("s") || Vocabulary.TITLE.has(word));
      return rest.size() > 1 || rest.stream().anyMatch(Vocabulary.RESERVED::has) ? OTHER : NOTHING;
    }
    List<String> distinct = withoutRepeats(terms);
    boolean isChoice = rest.contains("or") || rest.contains("dual");
    boolean isJoined = distinct.size() == 1 || isChoice != rest.contains("and");
    return isJoined && rest.stream().allMatch(word -> word.isEmpty() || Vocabulary.TITLE.has(word))
        ? new Naming(String.join(isChoice ? " OR " : " AND ", distinct))
        : OTHER;
  }

  /** "Eclipse Public License (EPL) 2.0" names one licence twice. The fuller naming counts. */
  private static List<String> withoutRepeats(List<String> terms) {
    return terms.stream()
        .distinct()
        .filter(
            term ->
                terms.stream()
                    .noneMatch(
                        other ->
                            !other.equals(term)
                                && (other.startsWith(term + " ") || covers(term, other))))
        .toList();
  }

  /** This naming with each family replaced by its member in {@code other}, if the two agree. */
  Naming settledBy(Naming other) {
    if (equals(NOTHING) || other.equals(NOTHING)) {
      return new Naming(text + other.text);
    }
    List<String> theirs = other.ids();
    if (equals(OTHER)
        || ids().stream().noneMatch(id -> theirs.stream().anyMatch(it -> agree(id, it)))) {
      return OTHER;
    }
    return new Naming(TERM.matcher(text).replaceAll(other::settle));
  }

  private String settle(MatchResult term) {
    return TERM.matcher(text)
        .results()
        .filter(own -> covers(term.group(1), own.group(1)))
        .map(own -> own.group(1) + (term.group(2).isEmpty() ? own : term).group(2))
        .findFirst()
        .orElse(term.group());
  }

  /** The SPDX expression, unless something is still vague. */
  Optional<String> expression() {
    return equals(NOTHING) || equals(OTHER) || text.contains("*")
        ? Optional.empty()
        : Optional.of(text);
  }

  private List<String> ids() {
    return TERM.matcher(text).results().map(term -> term.group(1)).toList();
  }

  private static boolean agree(String one, String other) {
    return covers(one, other)
        || covers(other, one)
        || LATER.matcher(one).replaceAll("").equals(LATER.matcher(other).replaceAll(""));
  }

  private static boolean covers(String family, String id) {
    return family.endsWith("*") && id.startsWith(family.replace("*", ""));
  }
}
