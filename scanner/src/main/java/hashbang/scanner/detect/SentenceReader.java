package hashbang.scanner.detect;

import hashbang.scanner.detect.Finding.Kind;
import hashbang.scanner.detect.LicenceNames.Name;
import hashbang.scanner.detect.LicenceNames.Sort;
import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Memo;
import hashbang.scanner.words.Typos;
import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Says what one sentence states, by the rules in {@code sentences.txt}. */
final class SentenceReader {
  /** A longer sentence is read in pieces, which keeps the patterns' time linear in the text. */
  static final int LONGEST = 100;

  private static final int NEAR_NOTICE = 20;

  private static final Set<Kind> GRANTS = Set.of(Kind.LICENSE, Kind.TITLE, Kind.ALTERNATIVE);

  private final LicenceNames names = new LicenceNames();
  private final Typos typos = new Typos();
  private final List<Rule> rules = new ArrayList<>();
  private final Pattern choice;
  private final Pattern both;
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

  private Finding apply(String start, Words text, int from, int to) {
    typos.mend(text, from, to);
    List<Name> named = names.in(text, from, to);
    StringBuilder sentence = new StringBuilder(start);
    int[] offsets = new int[named.size()];
    int next = 0;
    for (int at = from; at < to; at++) {
      sentence.append(at == from || text.followsPause(at) ? ',' : ' ');
      if (next < named.size() && named.get(next).from() == at) {
        offsets[next] = sentence.length();
        sentence.append(named.get(next).placeholder());
        at = named.get(next++).to() - 1;
      } else if (Vocabulary.NAMELIKE.has(text.get(at)) && isInName(text, at, from)) {
        sentence.append("name");
      } else {
        sentence.append(text.get(at));
      }
    }
    String pattern = sentence.append(',').toString();
    Finding whole = new Finding(Kind.NOTHING, "", from, to);
    boolean[] runs = Rule.runsIn(pattern);
    for (Rule rule : rules) {
      Matcher match = rule.find(pattern, runs);
      if (match != null) {
        List<Name> matched = new ArrayList<>();
        for (int i = 0; i < offsets.length; i++) {
          if (offsets[i] >= match.start() && offsets[i] < match.end()) {
            matched.add(named.get(i));
          }
        }
        return GRANTS.contains(rule.kind)
            ? grant(whole.as(rule.kind, ""), matched, pattern)
            : whole.as(rule.kind, matched.isEmpty() ? "" : matched.get(0).meaning());
      }
    }
    return whole;
  }

  /** As "Research" is in "Acme Research". */
  private static boolean isInName(Words text, int at, int from) {
    return at > from && text.looksLikeName(at) && text.isCapital(at - 1);
  }

  private Finding grant(Finding sentence, List<Name> named, String pattern) {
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
