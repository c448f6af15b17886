package hashbang.scanner.detect;

import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** One wording of a licence or an exception, read from SPDX's template syntax. */
final class Template {
  private static final String OPTIONAL = "<<beginOptional";
  private static final String END_OPTIONAL = "<<endOptional";
  private static final String VARIABLE = "<<var;";

  /** A usual filling that is longer is also an optional part, so that it is followed in a copy. */
  private static final int LONGEST_FILLING = 120;

  private final Words words = new Words();
  private final BitSet optional = new BitSet();
  private final BitSet disclaimer = new BitSet();
  private final BitSet blanked = new BitSet();
  private final List<Blank> blanks = new ArrayList<>();

  /**
   * A place, before word {@code at}, where the wording may vary.
   *
   * @param foreseen the words of the usual filling and of its listed variants
   * @param open whether any name will do
   * @param negative whether the usual filling says no, so that any other must
   */
  record Blank(int at, Set<String> foreseen, boolean open, boolean negative) {}

  Template(String source) {
    int depth = 0;
    int at = 0;
    while (at < source.length()) {
      int tag = nextTag(source, at);
      int before = words.size();
      addText(source.substring(at, tag));
      optional.set(before, words.size(), depth > 0);
      boolean isVariable = source.startsWith(VARIABLE, tag);
      at = tagEnd(source, tag);
      if (isVariable) {
        addBlank(source.substring(tag, at));
      } else {
        depth += source.startsWith(OPTIONAL, tag) ? 1 : -1;
      }
    }
    markDisclaimers();
  }

  Words words() {
    return words;
  }

  /** Whether a copy must have word {@code at}. */
  boolean requires(int at) {
    return !optional.get(at) && !disclaimer.get(at);
  }

  int requiredWords() {
    BitSet spare = (BitSet) optional.clone();
    spare.or(disclaimer);
    return words.size() - spare.cardinality();
  }

  boolean hasBlankBefore(int at) {
    return blanked.get(at);
  }

  /** The blanks before the words {@code first} to {@code last}. */
  List<Blank> blanks(int first, int last) {
    List<Blank> found = new ArrayList<>();
    for (Blank blank : blanks) {
      if (blank.at() >= first && blank.at() <= last) {
        found.add(blank);
      }
    }
    return found;
  }

  private static int nextTag(String source, int from) {
    for (int at = source.indexOf("<<", from); at >= 0; at = source.indexOf("<<", at + 1)) {
      if (source.startsWith(VARIABLE, at)
          || source.startsWith(OPTIONAL, at)
          || source.startsWith(END_OPTIONAL, at)) {
        return at;
      }
    }
    return source.length();
  }

  /** A variable's usual filling may hold further variables. */
  private static int tagEnd(String source, int tag) {
    String closer = source.startsWith(VARIABLE, tag) ? "\">>" : ">>";
    int close = source.indexOf(closer, tag);
    int inner = source.indexOf(VARIABLE, tag + 1);
    while (inner >= 0 && inner < close) {
      close = source.indexOf(closer, close + 1);
      inner = source.indexOf(VARIABLE, inner + 1);
    }
    return close < 0 ? source.length() : close + closer.length();
  }

  private void addText(String text) {
    String[] lines = text.split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      if (i > 0 && i < lines.length - 1 && lines[i].isBlank()) {
        words.endParagraph();
      }
      words.add(lines[i], 0);
    }
  }

  private void addBlank(String tag) {
    int match = tag.lastIndexOf("\";match=\"");
    String original = tag.substring(tag.indexOf("original=\"") + "original=\"".length(), match);
    String pattern = tag.substring(match + "\";match=\"".length());
    Set<String> foreseen = wordsOf(original);
    boolean negative = false;
    boolean isListMarker = true;
    for (String word : foreseen) {
      negative |= Vocabulary.NEGATION.has(word);
      isListMarker &= word.length() < 3 || Character.isDigit(word.charAt(0));
    }
    boolean open =
        !isListMarker
            && (pattern.contains(".+") || pattern.contains(".*") || pattern.contains(".{"));
    foreseen.addAll(wordsOf(pattern.replace("\\s", " ")));
    blanks.add(new Blank(words.size(), foreseen, open, negative));
    blanked.set(words.size());
    if (original.length() > LONGEST_FILLING) {
      int before = words.size();
      addText(original.replaceAll("<<var;.*?original=|;match=.*?>>", ""));
      optional.set(before, words.size());
    } else if (original.stripTrailing().endsWith(".")) {
      words.add(" .", 0);
    }
  }

  private static Set<String> wordsOf(String text) {
    Words words = Words.of(text);
    Set<String> set = new HashSet<>();
    for (int i = 0; i < words.size(); i++) {
      set.add(words.get(i));
    }
    return set;
  }

  private void markDisclaimers() {
    for (int from = 0, to; from < words.size(); from = to) {
      to = words.sentenceEnd(from);
      boolean disclaims = false;
      boolean obliges = false;
      for (int i = from; i < to; i++) {
        disclaims |= Vocabulary.DISCLAIMER.has(words.get(i));
        obliges |= Vocabulary.OBLIGATION.has(words.get(i));
      }
      disclaimer.set(from, to, disclaims && !obliges);
    }
    // A text that is little more than a disclaimer is known by it.
    if (requiredWords() < 3 * SeedIndex.SEED_WORDS) {
      disclaimer.clear();
    }
  }
}
