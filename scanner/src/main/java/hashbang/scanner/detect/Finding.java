package hashbang.scanner.detect;

/**
 * What the words {@code from} to {@code to} say, before their neighbours are considered.
 *
 * @param name the expression, the exception, the family of licences that a pointer hints at, or the
 *     licence that custom terms are nearest to
 */
record Finding(Kind kind, String name, int from, int to) {
  /** The kinds, which {@code sentences.txt} explains. */
  enum Kind {
    LICENSE,
    TITLE,
    ALTERNATIVE,
    CHOICE,
    EXCEPTION,
    PUBLIC_DOMAIN,
    POINTER,
    CUSTOM,
    CONDITION,
    CLAUSE,
    RIDER,
    BOILERPLATE,
    NOTHING
  }

  Finding as(Kind other, String otherName) {
    return new Finding(other, otherName, from, to);
  }

  /** This finding, stretched to take in {@code other}. */
  Finding over(Finding other) {
    return new Finding(kind, name, Math.min(from, other.from), Math.max(to, other.to));
  }
}
