package hashbang.scanner.detect;

import hashbang.scanner.words.Typos;
import hashbang.scanner.words.Vocabulary;
import hashbang.scanner.words.Words;
import java.util.ArrayList;
import java.util.List;

/** One place where a text departs from a template, and whether that changes the terms. */
final class Difference {
  /** A blank takes this many words that are neither names nor foreseen. */
  private static final int FREE_WORDS_IN_BLANK = 6;

  /** A disclaimer may grow by this many words in one place. More is a clause of its own. */
  private static final int FREE_WORDS_IN_DISCLAIMER = 16;

  /** The name of a project may stand for "this software". */
  private static final int WORDS_IN_NAME = 3;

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
    if (model
        .joined(word, wordEnd)
        .replace(" ", "")
        .equals(text.joined(at, end).replace(" ", ""))) {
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
    boolean takesNames = free > 0;
    free += replacesWork(blanks) ? WORDS_IN_NAME : 0;
    // Even names and small words make a phrase of their own, if they stand in place of nothing.
    boolean isPhrase = added.size() >= WORDS_IN_NAME && !text.get(at).equals("copyright");
    if (isPhrase && free == 0 && word == wordEnd && blanks.isEmpty()) {
      return true;
    }
    for (int i : added) {
      String extra = text.get(i);
      if (!isForeseen(extra, blanks) && !isIncidental(text, i) && !isDoubled(i)) {
        boolean weighs =
            inDisclaimer ? Vocabulary.RESTRICTION.has(extra) : Vocabulary.isWeighty(extra);
        boolean isInName = takesNames && Vocabulary.NAMELIKE.has(extra) && text.isCapital(i);
        if ((weighs && !isInName) || --free < 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the template has a word for the work here, and the text doesn't say "software". */
  private boolean replacesWork(List<Template.Blank> blanks) {
    boolean wanted = false;
    for (int i = word; i < wordEnd; i++) {
      wanted |= Vocabulary.WORK.has(template.words().get(i));
    }
    for (Template.Blank blank : blanks) {
      wanted |= blank.foreseen().contains("software");
    }
    for (int i = at; i < end; i++) {
      wanted &= !text.get(i).equals("software");
    }
    return wanted;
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
      for (String foreseen : blank.foreseen()) {
        if (foreseen.equals(extra) || Typos.isTypo(foreseen, extra)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isDoubled(int index) {
    return end - at == 1
        && (text.get(index).equals(text.get(index - 1))
            || (end < text.size() && text.get(index).equals(text.get(end))));
  }

  /** Names, list markers, dates and small words say nothing of the terms. */
  private static boolean isIncidental(Words words, int index) {
    String each = words.get(index);
    if (words.isNumber(index)) {
      return !(index > 0 && Vocabulary.UNIT.has(words.get(index - 1)) && !words.followsPause(index))
          && !(index + 1 < words.size() && Vocabulary.UNIT.has(words.get(index + 1)));
    }
    boolean beforeWork = index + 1 < words.size() && Vocabulary.WORK.has(words.get(index + 1));
    return (each.length() == 1 && each.charAt(0) < Words.UNSPACED)
        || Vocabulary.FILLER.has(each)
        || Vocabulary.WORK.has(each)
        || (beforeWork && Vocabulary.QUALIFIER.has(each))
        || (words.looksLikeName(index)
            && !Vocabulary.isWeighty(each)
            && !namesLicence(words, index));
  }

  /** Whether a name is part of a licence's, as "Boost" is in "Boost Software License". */
  private static boolean namesLicence(Words words, int index) {
    for (int i = index + 1; i < words.size() && words.looksLikeName(i); i++) {
      if (words.followsPause(i)) {
        return false;
      } else if (words.get(i).equals("license")) {
        return true;
      }
    }
    return false;
  }

  private boolean removeTypoOf(String meant, List<Integer> added) {
    for (int i = 0; i < added.size(); i++) {
      if (Typos.isTypo(meant, text.get(added.get(i)))) {
        added.remove(i);
        return true;
      }
    }
    return false;
  }
}
