package hashbang.scanner.detect;

import java.util.ArrayList;
import java.util.List;

/** One place where a text departs from a template, and whether that changes the terms. */
final class Difference {
  /** A blank takes this many words that are neither names nor foreseen. */
  private static final int FREE_WORDS_IN_BLANK = 6;

  /** A disclaimer may grow by this many words in one place. More is a clause of its own. */
  private static final int FREE_WORDS_IN_DISCLAIMER = 16;

  private static final int SHORTEST_WITH_TYPO = 4;

  private final Template template;
  private final Words text;
  private final int word;
  private final int wordEnd;
  private final int at;
  private final int end;

  /**
   * The words {@code at} to {@code end} stand for the template's {@code word} to {@code wordEnd}.
   */
  Difference(Template template, int word, int wordEnd, Words text, int at, int end) {
    this.template = template;
    this.text = text;
    this.word = word;
    this.wordEnd = wordEnd;
    this.at = at;
    this.end = end;
  }

  boolean changesTerms() {
    Words model = template.words();
    if (joined(model, word, wordEnd).equals(joined(text, at, end))) {
      return false;
    }
    List<Template.Blank> blanks = template.blanks(word, wordEnd);
    List<Integer> added = new ArrayList<>();
    for (int i = at; i < end; i++) {
      added.add(i);
    }
    for (int i = word; i < wordEnd; i++) {
      if (!removeTypoOf(model.get(i), added) && template.requires(i) && !isIncidental(model, i)) {
        return true;
      }
    }
    return dropsNegation(blanks) || addsTerms(added, blanks);
  }

  private boolean addsTerms(List<Integer> added, List<Template.Blank> blanks) {
    boolean inDisclaimer = isSpare(word - 1) && isSpare(wordEnd);
    int free = inDisclaimer ? FREE_WORDS_IN_DISCLAIMER + wordEnd - word : 0;
    for (Template.Blank blank : blanks) {
      free += blank.open() ? FREE_WORDS_IN_BLANK : 0;
    }
    for (int i : added) {
      String extra = text.get(i);
      if (!isForeseen(extra, blanks) && !isIncidental(text, i)) {
        boolean weighs =
            inDisclaimer ? Vocabulary.RESTRICTION.has(extra) : Vocabulary.isWeighty(extra);
        if (weighs || --free < 0) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean dropsNegation(List<Template.Blank> blanks) {
    boolean wanted = false;
    for (Template.Blank blank : blanks) {
      wanted |= blank.negative() && word > 0 && wordEnd < template.words().size();
    }
    for (int i = at; i < end; i++) {
      wanted &= !Vocabulary.NEGATION.has(text.get(i));
    }
    return wanted && !isSpare(word - 1) && !isSpare(wordEnd);
  }

  private boolean isSpare(int index) {
    return index >= 0 && index < template.words().size() && !template.requires(index);
  }

  private static boolean isForeseen(String extra, List<Template.Blank> blanks) {
    for (Template.Blank blank : blanks) {
      if (blank.foreseen().contains(extra)) {
        return true;
      }
    }
    return false;
  }

  /** Names, list markers, dates and small words say nothing of the terms. */
  private static boolean isIncidental(Words words, int index) {
    String each = words.get(index);
    if (words.isNumber(index)) {
      return !(index > 0 && Vocabulary.UNIT.has(words.get(index - 1)) && !words.followsPause(index))
          && !(index + 1 < words.size() && Vocabulary.UNIT.has(words.get(index + 1)));
    }
    return each.length() == 1
        || Vocabulary.FILLER.has(each)
        || (words.looksLikeName(index) && !Vocabulary.isWeighty(each));
  }

  private boolean removeTypoOf(String meant, List<Integer> added) {
    for (int i = 0; i < added.size(); i++) {
      if (isTypo(meant, text.get(added.get(i)))) {
        added.remove(i);
        return true;
      }
    }
    return false;
  }

  /** One letter added, dropped or changed, or two swapped, unless that makes another term. */
  private static boolean isTypo(String meant, String typed) {
    int shorter = Math.min(meant.length(), typed.length());
    int start = 0;
    while (start < shorter && meant.charAt(start) == typed.charAt(start)) {
      start++;
    }
    int tail = 0;
    while (tail < shorter - start
        && meant.charAt(meant.length() - 1 - tail) == typed.charAt(typed.length() - 1 - tail)) {
      tail++;
    }
    int dropped = meant.length() - start - tail;
    int put = typed.length() - start - tail;
    boolean swapped =
        dropped == 2
            && put == 2
            && meant.charAt(start) == typed.charAt(start + 1)
            && meant.charAt(start + 1) == typed.charAt(start);
    boolean isEnding = tail == 0 && start >= SHORTEST_WITH_TYPO;
    return Math.max(meant.length(), typed.length()) >= SHORTEST_WITH_TYPO
        && !Character.isDigit(meant.charAt(0))
        && (swapped || (dropped <= 1 && put <= 1))
        && (isEnding || !Vocabulary.isWeighty(typed));
  }

  private static String joined(Words words, int from, int to) {
    StringBuilder joined = new StringBuilder();
    for (int i = from; i < to; i++) {
      joined.append(words.get(i));
    }
    return joined.toString();
  }
}
