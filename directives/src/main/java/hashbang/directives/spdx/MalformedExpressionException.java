package hashbang.directives.spdx;

/** A text is not a {@link LicenseExpression}. */
public final class MalformedExpressionException extends Exception {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final int offset;

  MalformedExpressionException(String problem, int offset) {
    super(null, null, false, false);
    this.problem = problem;
    this.offset = offset;
  }

  @Override
  public String getMessage() {
    return "malformed licence expression: " + problem;
  }

  /** Where in the text the fault is. */
  public int offset() {
    return offset;
  }
}
