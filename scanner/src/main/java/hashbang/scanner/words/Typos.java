package hashbang.scanner.words;

import hashbang.reader.Spelling;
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
    if (!Spelling.isNear(meant, typed)) {
      return false;
    }
    // A short word is too soon another, but "ll" for "all" is none.
    boolean isCut =
        meant.length() == 3
            && (typed.length() == 2 || typed.equals(meant))
            && !Vocabulary.isWeighty(meant);
    return (isCut || Math.max(meant.length(), typed.length()) >= SHORTEST_WITH_TYPO)
        && !Character.isDigit(meant.charAt(0))
        && (differsOnlyInEnding(meant, typed) || !Vocabulary.isWeighty(typed));
  }

  private static boolean differsOnlyInEnding(String meant, String typed) {
    return meant.regionMatches(0, typed, 0, SHORTEST_WITH_TYPO)
        && (meant.startsWith(typed)
            || typed.startsWith(meant)
            || meant.charAt(meant.length() - 1) != typed.charAt(typed.length() - 1));
  }

  private static String neighbours(Words words, int at) {
    return (words.isNumber(at - 1) ? "" : words.get(at - 1))
        + " "
        + (words.isNumber(at + 1) ? "" : words.get(at + 1));
  }
}
