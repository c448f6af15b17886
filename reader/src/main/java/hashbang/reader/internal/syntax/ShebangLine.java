package hashbang.reader.internal.syntax;

import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.StringJoiner;

/**
 * Reads a shebang. Its syntax is the kernel's and the shell's, so it never gives a warning or an
 * error, and an open list or string doesn't extend it.
 */
final class ShebangLine {
  private ShebangLine() {}

  static boolean startsWithPath(CharSequence line) {
    int i = 0;
    while (i < line.length() && isBlank(line.charAt(i))) {
      i++;
    }
    return i < line.length() && (line.charAt(i) == '/' || line.charAt(i) == '.');
  }

  /**
   * Reads the rest of a shebang that starts with {@code text}. As in Kawa, a final backslash
   * continues it on the next line.
   */
  static RawDirective finish(Characters input, Position start, StringBuilder text, boolean foldCase)
      throws IOException {
    StringBuilder piece = new StringBuilder(text);
    boolean continued = false;
    while (true) {
      String trimmed = piece.toString().stripTrailing();
      continued = trimmed.isEmpty() ? continued : trimmed.endsWith("\\");
      piece.setLength(0);
      if (input.atLineEnd()) {
        if (input.read() == Characters.END || !continued) {
          break;
        }
        continued = false;
        piece.append('\n');
      }
      input.readLine(piece, Cursor.MAX_LENGTH);
      // Past the limit the text is cut short, and has no datums.
      if (text.length() <= Cursor.MAX_LENGTH) {
        text.append(piece);
      }
    }
    StringJoiner joined = new StringJoiner(" ");
    for (String line : text.toString().split("\n", -1)) {
      String trimmed = line.strip();
      joined.add(trimmed.endsWith("\\") ? trimmed.substring(0, trimmed.length() - 1) : trimmed);
    }
    return RawDirective.shebang(start, text, LineDirective.datumsOf(joined.toString(), foldCase));
  }

  private static boolean isBlank(int c) {
    return c == ' ' || c == '\t';
  }
}
