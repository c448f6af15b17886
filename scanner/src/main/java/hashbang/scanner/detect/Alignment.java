package hashbang.scanner.detect;

import static hashbang.scanner.detect.SeedIndex.SEED_WORDS;

import hashbang.scanner.words.Words;
import java.util.Arrays;
import java.util.List;

/** Pairs the words of a template with those of a text, starting from the seeds they share. */
final class Alignment {
  static final int UNPAIRED = -1;

  private static final int PAIR = 4;
  private static final int SKIP = 2;
  private static final int FILL = 1;

  /** A stretch between seeds that needs a larger table has too little in common to matter. */
  private static final int MOST_CELLS = 200_000;

  /** How far from the outermost seeds a pair is sought. */
  private static final int REACH = 120;

  private static final int SLACK = 24;

  private final Template template;
  private final Words model;
  private final Words text;
  private final int[] pairs;

  private Alignment(Template template, Words text) {
    this.template = template;
    this.model = template.words();
    this.text = text;
    this.pairs = new int[model.size()];
    Arrays.fill(pairs, UNPAIRED);
  }

  /** For each word of {@code template}, its partner among the words {@code from} to {@code to}. */
  static int[] of(Template template, Words text, int from, int to, List<int[]> anchors) {
    Alignment alignment = new Alignment(template, text);
    int[] first = anchors.get(0);
    alignment.pairOutwards(first[1] - 1, first[1], first[0] - 1, first[0] - from, -1);
    int word = first[1];
    int at = first[0];
    for (int[] anchor : anchors) {
      alignment.pairBetween(word, anchor[1] + SEED_WORDS, at, anchor[0] + SEED_WORDS);
      word = anchor[1] + SEED_WORDS;
      at = anchor[0] + SEED_WORDS;
    }
    alignment.pairOutwards(word, template.words().size() - word, at, to - at, 1);
    alignment.dropStrays(0, 1);
    alignment.dropStrays(alignment.pairs.length - 1, -1);
    return alignment.pairs;
  }

  private void pairBetween(int word, int wordEnd, int at, int end) {
    int words = wordEnd - word;
    int length = end - at;
    while (words > 0 && length > 0 && same(word + words - 1, at + length - 1)) {
      pairs[word + --words] = at + --length;
    }
    if (words > 0 && length > 0 && (long) words * length <= MOST_CELLS) {
      pair(word, words, at, length, 1, false);
    }
  }

  private void pairOutwards(int word, int words, int at, int length, int step) {
    int same = 0;
    while (same < words && same < length && same(word + same * step, at + same * step)) {
      pairs[word + same * step] = at + same * step;
      same++;
    }
    int sought = Math.min(words - same, REACH);
    if (sought > 0) {
      int seen = Math.min(length - same, sought + SLACK);
      pair(word + same * step, sought, at + same * step, seen, step, true);
    }
  }

  /**
   * Finds the best pairing by dynamic programming. With {@code mayStop}, it ends where it's best.
   */
  private void pair(int word, int words, int at, int length, int step, boolean mayStop) {
    int width = length + 1;
    int[] scores = new int[(words + 1) * width];
    int[] hashes = new int[length];
    for (int j = 0; j < length; j++) {
      hashes[j] = text.get(at + j * step).hashCode();
    }
    int best = 0;
    for (int i = 0; i <= words; i++) {
      int previous = word + (i - 1) * step;
      int hash = i == 0 ? 0 : model.get(previous).hashCode();
      int dropping = i == 0 ? 0 : costOfDropping(previous);
      int adding = template.hasBlankBefore(step > 0 ? previous + 1 : previous) ? FILL : SKIP;
      for (int j = i == 0 ? 1 : 0, cell = i * width + j; j <= length; j++, cell++) {
        int score = j > 0 ? scores[cell - 1] - adding : Integer.MIN_VALUE;
        if (i > 0) {
          score = Math.max(score, scores[cell - width] - dropping);
          if (j > 0 && hashes[j - 1] == hash) {
            score = Math.max(score, scores[cell - width - 1] + PAIR);
          }
        }
        scores[cell] = score;
        best = score > scores[best] ? cell : best;
      }
    }
    int cell = mayStop ? best : scores.length - 1;
    while (cell >= width && cell % width > 0) {
      int inModel = word + (cell / width - 1) * step;
      int inText = at + (cell % width - 1) * step;
      if (same(inModel, inText) && scores[cell] == scores[cell - width - 1] + PAIR) {
        pairs[inModel] = inText;
        cell -= width + 1;
      } else {
        cell -= scores[cell] == scores[cell - width] - costOfDropping(inModel) ? width : 1;
      }
    }
  }

  /** At either end, a word or two of the prose around can pair with what a copy may leave out. */
  private void dropStrays(int end, int step) {
    for (int word = end; word >= 0 && word < pairs.length; word += step) {
      if (pairs[word] != UNPAIRED) {
        if (template.requires(word) || startsRun(word, step)) {
          return;
        }
        pairs[word] = UNPAIRED;
      }
    }
  }

  private boolean startsRun(int word, int step) {
    int last = word + (SEED_WORDS - 1) * step;
    return last >= 0 && last < pairs.length && pairs[last] == pairs[word] + (SEED_WORDS - 1) * step;
  }

  private int costOfDropping(int word) {
    return template.requires(word) ? SKIP : 0;
  }

  private boolean same(int word, int at) {
    return model.get(word).equals(text.get(at));
  }
}
