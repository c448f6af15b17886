package hashbang.reader.internal.scan;

import static hashbang.reader.internal.scan.ByteSearch.byteAt;
import static hashbang.reader.internal.scan.ByteSearch.find;
import static hashbang.reader.internal.scan.ByteSearch.findUnescaped;
import static hashbang.reader.internal.scan.ByteSearch.startsWith;

import hashbang.reader.internal.text.Utf8Lines;
import java.util.Arrays;

/**
 * The fast pass through literals that only some dialects have. If a literal never closes, the
 * file's dialect is assumed not to have that syntax, and it is not looked for again.
 */
final class ForeignLiterals {
  private final byte[] text;
  private final boolean[] absent = new boolean[128];

  /** No character set closes before this offset, the end of a line where one didn't. */
  private int noSetBefore;

  ForeignLiterals(byte[] text) {
    this.text = text;
  }

  /**
   * Skips a {@code |symbol|}. It may never close, since in Guile a bar is an ordinary character.
   */
  int skipBars(int bar) {
    return absent['|'] ? bar + 1 : closedAt(findUnescaped(text, bar + 1, '|'), 1, bar);
  }

  /** Skips the literal that starts with the {@code #} at {@code hash}. */
  int skip(int hash) {
    int kind = hash + 1;
    if (absent[text[kind]]) {
      return kind + 1;
    }
    return switch (text[kind]) {
      case '/' -> closedAt(findUnescaped(text, kind + 1, '/'), 1, kind); // Kawa's, Gauche's regex
      case '{' -> closedAt(find(text, kind, "}#"), 2, kind); // Guile's symbol
      case '>' -> closedAt(find(text, kind, "<#"), 2, kind); // CHICKEN's embedded C
      case '[' -> skipCharacterSet(kind);
      default ->
          byteAt(text, kind + 1) == '<' || byteAt(text, kind + 1) == '#'
              ? skipHereString(kind)
              : kind + 1;
    };
  }

  private int closedAt(int closer, int length, int opener) {
    absent[text[opener]] = closer == text.length;
    return closer == text.length ? opener + 1 : closer + length;
  }

  /** Gauche's {@code #[a-z]}, which stays on its line. */
  private int skipCharacterSet(int bracket) {
    int i = bracket + 1;
    for (; bracket >= noSetBefore && i < text.length && text[i] != '\n' && text[i] != '\r'; i++) {
      if (startsWith(text, i, ":]") && byteAt(text, i - 1) >= 'a' && byteAt(text, i + 2) > ')') {
        i++; // The end of a class such as [:alpha:].
      } else if (text[i] == ']') {
        return i + 1;
      } else if (text[i] == '\\') {
        i++;
      }
    }
    noSetBefore = Math.max(noSetBefore, i);
    return bracket + 1;
  }

  /** {@code #<<END} of Racket and CHICKEN, or {@code #<#END}, up to a line of just the tag. */
  private int skipHereString(int angle) {
    int tag = angle + 2;
    int tagEnd = Utf8Lines.lineEnd(text, tag);
    for (int end = tagEnd; end < text.length; ) {
      int line = Utf8Lines.nextLine(text, end);
      end = Utf8Lines.lineEnd(text, line);
      if (Arrays.equals(text, line, end, text, tag, tagEnd)) {
        return end;
      }
    }
    return closedAt(text.length, 0, angle);
  }
}
