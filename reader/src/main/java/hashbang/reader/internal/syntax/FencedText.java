package hashbang.reader.internal.syntax;

import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Position;
import java.io.IOException;

/** The source of a frontmatter block or a code literal, collected up to the size limit. */
final class FencedText {
  private final Characters input;
  private final Position start;
  private final String noun;
  private final StringBuilder text = new StringBuilder();
  private final char mark;
  private final int fenceLength;
  private int bytes;

  /** Reads the opening fence: a run of {@code mark}. */
  FencedText(Characters input, Position start, char mark, String noun) throws IOException, Fault {
    this.input = input;
    this.start = start;
    this.noun = noun;
    this.mark = mark;
    fenceLength = takeMarks();
  }

  StringBuilder text() {
    return text;
  }

  /** Takes a run of fence characters, and says whether it is exactly as long as the opening one. */
  boolean takeFence() throws IOException, Fault {
    return takeMarks() == fenceLength;
  }

  /** Takes the rest of the line, but not its end, and returns it. */
  String takeRestOfLine() throws IOException, Fault {
    int from = text.length();
    while (!input.atLineEnd()) {
      take();
    }
    return text.substring(from);
  }

  /** Leaves the opening line: the limit is on what lies between the fences. */
  void beginContent() throws IOException, Fault {
    take();
    bytes = -fenceLength;
  }

  int take() throws IOException, Fault {
    int c = input.read();
    if (c == Characters.END) {
      throw new Fault(
          start,
          "this "
              + noun
              + " never closes; end it with a line of exactly "
              + fenceLength
              + (mark == '-' ? " dashes" : " backticks"));
    }
    bytes += c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate((char) c) ? 2 : 3;
    if (bytes > Limits.FENCED_BYTES) {
      throw new Fault(
          start,
          "this "
              + noun
              + " is larger than the limit of 16 MiB; close it, or move the text to a file");
    }
    text.append((char) c);
    return c;
  }

  Fault faultAt(int index, String message) {
    return new Fault(start.right(2).within(text, index), message);
  }

  private int takeMarks() throws IOException, Fault {
    int count = 0;
    for (; input.peek() == mark; count++) {
      take();
    }
    return count;
  }
}
