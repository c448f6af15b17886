package hashbang.reader.internal.text;

/** The bounds that keep the time, memory and stack spent on any input small. */
public final class Limits {
  public static final int DIRECTIVE_CHARACTERS = 65_536;
  public static final int NESTING = 200;
  public static final int EXACT_EXPONENT = 10_000;

  /**
   * The limit on the sum of a directive's exponents. Without it, a line full of numbers that are
   * each within {@link #EXACT_EXPONENT} would take half a minute to read.
   */
  public static final int EXACT_EXPONENT_SUM = 200_000;

  public static final int FENCED_BYTES = 16 << 20;

  private Limits() {}
}
