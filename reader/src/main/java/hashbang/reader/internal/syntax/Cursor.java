package hashbang.reader.internal.syntax;

import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Position;
import java.io.IOException;

/**
 * A read position in one directive, which also collects the directive's text. The first line always
 * belongs to the directive, so it is read in one piece. Later characters are taken only as they are
 * consumed, because what follows the directive's end is code.
 */
final class Cursor {
  /** The longest source that may be within the limit: a space, then surrogate pairs. */
  static final int MAX_LENGTH = 1 + 2 * Limits.DIRECTIVE_CHARACTERS;

  /** The remedy for any text that is not meant as datums: handlers and hooks still get it. */
  static final String AS_TEXT = "start each line with '#! ;' to keep it as text";

  private final Position start;
  private final StringBuilder text;
  private final int lineLength;
  private final Characters rest;
  private int index;
  private int maxLength = 1 + Limits.DIRECTIVE_CHARACTERS;

  Cursor(Position start, StringBuilder originalLine, Characters rest) throws Fault {
    this.start = start;
    this.text = originalLine;
    this.lineLength = originalLine.length();
    this.rest = rest;
    maxLength += lineLength - originalLine.codePointCount(0, lineLength);
    checkLength();
  }

  int peek() throws IOException {
    return index < text.length() ? text.charAt(index) : rest.peek();
  }

  int next() throws IOException, Fault {
    if (index == text.length()) {
      int c = rest.read();
      if (c == Characters.END) {
        return c;
      }
      text.append((char) c);
      maxLength += Character.isLowSurrogate((char) c) ? 1 : 0;
      checkLength();
    }
    return text.charAt(index++);
  }

  /** Consumes the next character if it is {@code c}. */
  boolean accept(char c) throws IOException, Fault {
    return peek() == c && next() == c;
  }

  int index() {
    return index;
  }

  void backTo(int earlierIndex) {
    index = earlierIndex;
  }

  String since(int earlierIndex) {
    return text.substring(earlierIndex, index);
  }

  boolean atEndOfLine() throws IOException {
    int c = peek();
    return c == '\n' || c == Characters.END;
  }

  boolean onOriginalLine() {
    return index <= lineLength;
  }

  Position positionOf(int earlierIndex) {
    return start.right(2).within(text, earlierIndex);
  }

  /** An error at the directive's start. */
  Fault fault(String message) {
    return new Fault(start, message);
  }

  private void checkLength() throws Fault {
    if (text.length() > maxLength) {
      String remedy =
          text.length() > lineLength
              ? "close the list, string or comment that opens on its line, or " + AS_TEXT
              : "split it, or use frontmatter";
      throw fault("directive is longer than the limit of 65,536 characters; " + remedy);
    }
  }
}
