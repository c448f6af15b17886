package hashbang.scanner.words;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells a slip of the fingers from another word, and mends those in the phrases of notices. */
public final class Typos {
  private static final int SHORTEST_WITH_TYPO = 4;

  /** For two words with one between them, what that word is in the usual phrases. */
  private final Map<String, List<String>> between = new HashMap<>();

  public Typos() {
    for (DataFile.Entry entry : DataFile.entries("phrases.txt")) {
      Words phrase = Words.of(entry.value());
      for (int at = 1; at + 1 < phrase.size(); at++) {
        between
            .computeIfAbsent(neighbours(phrase, at), key -> new ArrayList<>())
            .add(phrase.get(at));
      }
    }
  }

  /** Mends each word of a sentence that is a typo for what a phrase has between its neighbours. */
  public void mend(Words text, int from, int to) {
    for (int at = from + 1; at + 1 < to; at++) {
      for (String meant : between.getOrDefault(neighbours(text, at), List.of())) {
        if (isTypo(meant, text.get(at))) {
          text.set(at, meant);
        }
      }
    }
  }

  /** One letter added, dropped or changed, or two swapped, unless that makes another term. */
  public static boolean isTypo(String meant, String typed) {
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
    // A short word is too soon another, but "ll" for "all" is none.
    boolean isCut = meant.length() == 3 && put == 0 && !Vocabulary.isWeighty(meant);
    return (isCut || Math.max(meant.length(), typed.length()) >= SHORTEST_WITH_TYPO)
        && !Character.isDigit(meant.charAt(0))
        && (swapped || (dropped <= 1 && put <= 1))
        && (isEnding || !Vocabulary.isWeighty(typed));
  }

  private static String neighbours(Words words, int at) {
    return (words.isNumber(at - 1) ? "" : words.get(at - 1))
        + " "
        + (words.isNumber(at + 1) ? "" : words.get(at + 1));
  }
}
