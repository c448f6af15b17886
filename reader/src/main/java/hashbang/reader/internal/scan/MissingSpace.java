package hashbang.reader.internal.scan;

import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.util.Set;

/**
 * A key that touches its {@code #!}, as in {@code #!dependencies:}. To Kawa that is an unknown
 * constant, so a better error takes nothing from any program.
 */
public final class MissingSpace {
  /** How many characters after the {@code #!} are worth a look. */
  public static final int LONGEST_KEY = 64;

  private static final Set<String> KAWAS_NAMES =
      Set.of(
          "abstract",
          "default",
          "eof",
          "fold-case",
          "if",
          "key",
          "native",
          "no-fold-case",
          "null",
          "optional",
          "rest",
          "undefined",
          "void");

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
    return !KAWAS_NAMES.contains(token.substring(0, colon));
  }

  public static Fault fault(Position start, String token) {
    String key = token.substring(0, token.indexOf(':') + 1);
    return new Fault(start, "a directive needs a space after #!; write '#! " + key + "'");
  }
}
