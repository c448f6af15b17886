package hashbang.reader.internal.text;

/** Turns byte offsets, asked for in rising order, into the lines and columns that Kawa counts. */
public final class Utf8Lines {
  private final String source;
  private final byte[] text;
  private int offset;
  private int line;
  private int column;

  public Utf8Lines(Position start, byte[] text) {
    this.source = start.source();
    this.line = start.line();
    this.column = start.column();
    this.text = text;
  }

  /** The offset of the first CR or LF at or after {@code from}, or the text's length. */
  public static int lineEnd(byte[] text, int from) {
    int i = from;
    while (i < text.length && text[i] != '\n' && text[i] != '\r') {
      i++;
    }
    return i;
  }

  /** The offset just past the line end at {@code lineEnd}. */
  public static int nextLine(byte[] text, int lineEnd) {
    boolean crlf = lineEnd + 1 < text.length && text[lineEnd] == '\r' && text[lineEnd + 1] == '\n';
    return Math.min(text.length, lineEnd + (crlf ? 2 : 1));
  }

  /** The offset just past the first {@code count} lines. */
  public static int endOfLine(byte[] text, int count) {
    int end = 0;
    for (int i = 0; i < count; i++) {
      end = nextLine(text, lineEnd(text, end));
    }
    return end;
  }

  public Position positionOf(int target) {
    int lineStart = offset;
    byte[] bytes = text;
    for (int i = offset; i < target; i++) {
      byte b = bytes[i];
      if (b <= '\r' && (b == '\n' || b == '\r')) {
        line += b == '\n' && i > 0 && text[i - 1] == '\r' ? 0 : 1;
        column = 1;
        lineStart = i + 1;
      }
    }
    for (int i = lineStart; i < target; i++) {
      // Columns count UTF-16 units: none for a continuation byte, two for a four-byte character.
      int b = text[i] & 0xff;
      column += b >= 0xf0 ? 2 : (b & 0xc0) == 0x80 ? 0 : 1;
    }
    offset = Math.max(offset, target);
    return new Position(source, line, column);
  }
}
