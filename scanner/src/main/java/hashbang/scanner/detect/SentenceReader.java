package hashbang.scanner.detect;

import hashbang.scanner.detect.Finding.Kind;
import hashbang.scanner.detect.LicenceNames.Name;
import hashbang.scanner.detect.LicenceNames.Sort;
import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Memo;
import hashbang.scanner.words.Typos;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what one sentence states, by the rules in {@code sentences.txt}. */
final class SentenceReader {
  /** A longer sentence is read in pieces, which keeps the patterns' time linear in the text. */
  static final int LONGEST = 100;

  private static final int NEAR_NOTICE = 20;

  private static final Set<Kind> GRANTS = Set.of(Kind.LICENSE, Kind.TITLE, Kind.ALTERNATIVE);

  private final Typos typos = new Typos();
  private final List<Rule> rules = new ArrayList<>();
  private final Pattern choice;
  private final Pattern both;
  private final GrantAudit audit;
  private final Memo<Finding> known = new Memo<>();

  SentenceReader() {
    Map<String, String> parts = new LinkedHashMap<>();
    for (DataFile.Entry entry : DataFile.entries("sentences.txt")) {
      String pattern = entry.value().replace(" ", "[ ,]");
      for (Map.Entry<String, String> part : parts.entrySet()) {
        pattern = pattern.replace(part.getKey(), part.getValue());
      }
      if (entry.key().startsWith("<")) {
        parts.put(entry.key(), "(?:" + pattern + ")");
      } else {
        Kind kind = Kind.valueOf(entry.key().toUpperCase(Locale.ROOT).replace('-', '_'));
        rules.addAll(Rule.of(kind, pattern));
      }
    }
    choice = Pattern.compile(parts.getOrDefault("<choice>", ""));
    both = Pattern.compile(parts.getOrDefault("<both>", ""));
    audit = new GrantAudit(parts);
  }

  Finding read(Words text, int from, int to) {
    String start = isSigned(text, from, to) ? "SIGNED" : "";
    Finding meaning = known.get(start + text.key(from, to), key -> apply(start, text, from, to));
    return new Finding(meaning.kind(), meaning.name(), from, to);
  }

  /** Whether a sentence closely follows a copyright notice, and nothing after it explains it. */
  private static boolean isSigned(Words text, int from, int to) {
    boolean isLast = to == text.size() || text.startsParagraph(to) || text.get(to).equals("see");
    for (int at = Math.max(0, from - NEAR_NOTICE); isLast && at <= from; at++) {
      if (text.get(at).equals("copyright")) {
        return true;
      }
    }
    return false;
  }

  /** Whether the words beside a licence's text, in the same sentence, plainly change its terms. */
  boolean hedges(Words text, int from, int to) {
    return audit.hedges(audit.unexplained(Sentence.of("", text, from, to, List.of()), false));
  }

  private Finding apply(String start, Words text, int from, int to) {
    typos.mend(text, from, to);
    Sentence sentence = Sentence.of(start, text, from, to, LicenceNames.ALL.in(text, from, to));
    Finding whole = new Finding(Kind.NOTHING, "", from, to);
    boolean[] runs = Rule.runsIn(sentence.loose());
    for (Rule rule : rules) {
      Matcher match = rule.find(sentence.loose(), runs);
      if (match != null) {
        SortedMap<Integer, Name> named = sentence.names().subMap(match.start(), match.end());
        String first = named.isEmpty() ? "" : named.values().iterator().next().meaning();
        return GRANTS.contains(rule.kind)
            ? audited(whole.as(rule.kind, ""), sentence, match.start(), named)
            : whole.as(rule.kind, first);
      }
    }
    return whole;
  }

  private Finding audited(
      Finding whole, Sentence sentence, int start, SortedMap<Integer, Name> named) {
    Finding grant = grant(whole, named.values(), sentence.loose());
    boolean isChoice = whole.kind() == Kind.ALTERNATIVE || grant.name().contains(" OR ");
    String rest = audit.unexplained(sentence, isChoice);
    boolean stands =
        grant.kind() == Kind.POINTER
            ? !audit.hasCatch(rest)
            : audit.isPlain(sentence, rest, start, named.lastKey(), grant.name());
    return stands ? grant : whole.as(Kind.CUSTOM, "");
  }

  private Finding grant(Finding sentence, Collection<Name> named, String pattern) {
    List<String> terms = new ArrayList<>();
    for (Name name : named) {
      if (name.sort() == Sort.EXCEPTION) {
        String licence = terms.isEmpty() ? " " : terms.remove(terms.size() - 1);
        if (licence.contains(" ")) {
          return sentence.as(Kind.CUSTOM, "");
        }
        terms.add(licence + " WITH " + name.meaning());
      } else if (name.sort() == Sort.LICENCE) {
        terms.add(name.meaning());
      } else if (!String.join(" ", terms).contains(name.meaning())) {
        // It is not just the short form of a name before it, as in "… version 2 (the GPL)".
        return sentence.as(Kind.POINTER, name.meaning());
      }
    }
    Set<String> distinct = new LinkedHashSet<>(terms);
    boolean isChoice = choice.matcher(pattern).find();
    if (distinct.size() > 1 && !isChoice) {
      if (!both.matcher(pattern).find()) {
        return sentence.as(Kind.POINTER, "");
      }
      distinct = new LinkedHashSet<>(terms.stream().map(SentenceReader::grouped).toList());
    }
    return sentence.as(sentence.kind(), String.join(isChoice ? " OR " : " AND ", distinct));
  }

  private static String grouped(String term) {
    return term.contains(" OR ") ? "(" + term + ")" : term;
  }
}
