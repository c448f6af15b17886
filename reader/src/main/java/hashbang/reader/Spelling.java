package hashbang.reader;

/** The test for a typo, for a {@link DirectiveHandler#nearMiss} and other "did you mean" hints. */
public final class Spelling {
  private Spelling() {}

  /**
   * Whether the words are the same except for at most one typo: a character added, dropped or
   * changed, or two neighbours swapped. Case counts.
   */
  public static boolean isNear(String meant, String typed) {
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
    return (dropped <= 1 && put <= 1)
        || (dropped == 2
            && put == 2
            && meant.charAt(start) == typed.charAt(start + 1)
            && meant.charAt(start + 1) == typed.charAt(start));
  }
}
