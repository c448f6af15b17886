package hashbang.reader;

/**
 * A warning or an error at a place in a source.
 *
 * @param severity whether the input is wrong or only suspect
 * @param source the name of the file or port
 * @param line the line, from 1
 * @param column the column, from 1
 * @param message the cause and, where there is one, the remedy
 */
public record Diagnostic(Severity severity, String source, int line, int column, String message) {
  /** How much a diagnostic matters. */
  public enum Severity {
    /** The input is suspect, and reading goes on. */
    WARNING,
    /** The input is wrong. */
    ERROR
  }

  /** Returns {@code file:line:column: message} in Kawa's style, safe to print on a terminal. */
  @Override
  public String toString() {
    String label = severity == Severity.WARNING ? "warning - " : "";
    return printable(source + ":" + line + ":" + column + ": " + label + message);
  }

  /**
   * Returns {@code text} with each character that could steer a terminal, or reorder what it shows,
   * written as a Scheme escape such as {@code \x1b;}.
   */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!steersTerminal(c)) {
        safe.append(c);
      } else if (c == '\n' || c == '\t') {
        safe.append(c == '\n' ? "\\n" : "\\t");
      } else {
        safe.append("\\x").append(Integer.toHexString(c)).append(';');
      }
    }
    return safe.toString();
  }

  private static boolean steersTerminal(char c) {
    boolean separatorOrBidiControl = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    return Character.isISOControl(c) || separatorOrBidiControl;
  }
}
