package hashbang.reader.internal.scan;

import hashbang.reader.internal.syntax.DirectiveNames;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;

/**
 * Detects a key with no space after its {@code #!}, as in {@code #!dependencies:}. Kawa would
 * reject that as an unknown constant, so giving a clearer error breaks no program.
 */
public final class MissingSpace {
  /** The most characters after the {@code #!} that are examined. */
  static final int LONGEST_KEY = DirectiveNames.LONGEST + 1;

  private MissingSpace() {}

  /**
   * Whether {@code token}, the text straight after a {@code #!}, starts with a word and a colon.
   */
  public static boolean isIn(String token) {
    int colon = token.indexOf(':');
    // One letter is a drive in a Windows shebang.
    if (colon < 2 || !Character.isLetter(token.charAt(0))) {
      return false;
    }
    for (int i = 1; i < colon; i++) {
      char c = token.charAt(i);
      if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
        return false;
      }
    }
    return !DirectiveNames.isKawas(token.substring(0, colon));
  }

  public static Fault fault(Position start, String token) {
    String key = token.substring(0, token.indexOf(':') + 1);
    return new Fault(start, "a directive needs a space after #!; write '#! " + key + "'");
  }
}
