package hashbang.reader;

/** The bounds that keep the time, memory and stack spent on any input small. */
final class Limits {
  static final int DIRECTIVE_CHARACTERS = 65_536;
  static final int NESTING = 200;
  static final int EXACT_EXPONENT = 10_000;

  /** A line full of numbers that are each within the limit would take half a minute. */
  static final int EXACT_EXPONENT_SUM = 200_000;

  static final int FENCED_BYTES = 16 << 20;

  private Limits() {}
}
