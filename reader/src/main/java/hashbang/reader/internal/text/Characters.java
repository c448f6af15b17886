package hashbang.reader.internal.text;

import java.io.IOException;

/**
 * The characters after a {@code #!}, from a port or from memory. Any line end is one {@code \n}.
 */
public interface Characters {
  int END = -1;

  int peek() throws IOException;

  int read() throws IOException;

  /** Whether {@code ascii}, which has no line end, comes next. Consumes nothing. */
  boolean startsWith(String ascii) throws IOException;

  /** Moves characters to {@code text} until the line ends or {@code text} is {@code max} long. */
  default void readLine(StringBuilder text, int max) throws IOException {
    while (text.length() < max && !atLineEnd()) {
      text.append((char) read());
    }
  }

  default boolean atLineEnd() throws IOException {
    int c = peek();
    return c == '\n' || c == END;
  }
}
