package hashbang.scanner.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One alternative of a rule in {@code sentences.txt}. A pattern is slow to compile and to try, so
 * both wait for a sentence that has the words which every match must have.
 */
final class Rule {
  private static final String AT_WORD = "(?:(?<![\\w.])|(?=,))";

  private static final int RUN = 3;
  private static final int HASHES = 1 << 12;

  final Finding.Kind kind;
  private final String regex;

  /** A match has a word from each of these lists. A word is kept as the hashes of its two ends. */
  private final int[][] needs;

  private volatile @Nullable Pattern pattern;

  private Rule(Finding.Kind kind, String regex, List<List<String>> needs) {
    this.kind = kind;
    this.regex = regex;
    this.needs = new int[needs.size()][];
    for (int i = 0; i < needs.size(); i++) {
      this.needs[i] = new int[2 * needs.get(i).size()];
      int next = 0;
      for (String word : needs.get(i)) {
        this.needs[i][next++] = hash(word, 0);
        this.needs[i][next++] = hash(word, word.length() - RUN);
      }
    }
  }

  /** Which runs of letters {@code sentence} may have, by their hashes. */
  static boolean[] runsIn(String sentence) {
    boolean[] runs = new boolean[HASHES];
    for (int at = 0; at + RUN <= sentence.length(); at++) {
      runs[hash(sentence, at)] = true;
    }
    return runs;
  }

  /** A rule for each alternative of {@code regex}, in order. */
  static List<Rule> of(Finding.Kind kind, String regex) {
    List<Rule> rules = new ArrayList<>();
    for (Parser parser = new Parser(regex + "|"); parser.at <= regex.length(); parser.at++) {
      int start = parser.at;
      List<List<String>> needs = parser.sequence();
      rules.add(new Rule(kind, regex.substring(start, parser.at), needs));
    }
    return rules;
  }

  /** The first match that starts at a word or a pause, if any. */
  @Nullable Matcher find(String sentence, boolean[] runs) {
    for (int[] words : needs) {
      if (!hasAny(runs, words)) {
        return null;
      }
    }
    Pattern compiled = pattern;
    if (compiled == null) {
      compiled = Pattern.compile(AT_WORD + regex);
      pattern = compiled;
    }
    Matcher match = compiled.matcher(sentence);
    return match.find() ? match : null;
  }

  private static boolean hasAny(boolean[] runs, int[] words) {
    for (int i = 0; i < words.length; i += 2) {
      if (runs[words[i]] && runs[words[i + 1]]) {
        return true;
      }
    }
    return false;
  }

  private static int hash(String text, int at) {
    return (text.charAt(at) * 1039 + text.charAt(at + 1) * 37 + text.charAt(at + 2)) % HASHES;
  }

  /** Reads off a regular expression which runs of letters it needs. */
  private static final class Parser {
    private static final Comparator<List<String>> FEWEST = (a, b) -> a.size() - b.size();

    private final char[] regex;
    private int at;

    Parser(String regex) {
      this.regex = regex.toCharArray();
    }

    /** Reads up to a bar or a closing parenthesis. The most telling need comes first. */
    List<List<String>> sequence() {
      List<List<String>> needs = new ArrayList<>();
      while (regex[at] != '|' && regex[at] != ')') {
        List<List<String>> ofItem = item();
        if (regex[at] != '?' && regex[at] != '*' && !(regex[at] == '{' && regex[at + 1] == '0')) {
          needs.addAll(ofItem);
        }
      }
      needs.sort(FEWEST);
      return needs;
    }

    private List<List<String>> item() {
      int start = at;
      char first = regex[at++];
      if (first == '(') {
        return group();
      } else if (first == '[' || first == '{') {
        skipPast(first == '[' ? ']' : '}');
      } else if (first == '\\') {
        at++;
      }
      while (Character.isLetter(first) && Character.isLetter(regex[at]) && regex[at + 1] != '?') {
        at++;
      }
      boolean tells = Character.isLetter(first) && at - start >= RUN;
      return tells ? List.of(List.of(new String(regex, start, at - start))) : List.of();
    }

    private List<List<String>> group() {
      boolean consumes = regex[at] == '?' && regex[at + 1] == ':';
      List<String> any = new ArrayList<>();
      boolean eachNeeds = consumes;
      do {
        List<List<String>> needs = sequence();
        eachNeeds &= !needs.isEmpty();
        any.addAll(needs.isEmpty() ? List.of() : needs.get(0));
      } while (regex[at++] == '|');
      return eachNeeds ? List.of(any) : List.of();
    }

    private void skipPast(char closer) {
      while (regex[at - 1] != closer) {
        at++;
      }
    }
  }
}
