package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Scan;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Lines;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * Lines of comments, stored as offsets into the text. As strings, all of a file's comments would
 * take three times its size.
 */
final class CommentLines extends AbstractList<Scan.Comment> implements RandomAccess {
  /** This many lines between two comments put them in different blocks. */
  private static final int GAP = 3;

  /** Of a block, only the lines this near to an accepted one are kept. */
  private static final int REACH = 1000;

  private final byte[] text;
  private final Scan.Sieve sieve;

  /** Each line's first and last offset. */
  private int[] spans = new int[128];

  /** Each line's number and column. */
  private int[] positions = {};

  private int size;

  /**
   * The lines from here to {@code size} are kept only if an accepted one follows in their block.
   */
  private int kept;

  /** How many more lines of the last accepted line's block are kept. */
  private int following;

  CommentLines(byte[] text, Scan.Sieve sieve) {
    this.text = text;
    this.sieve = sieve;
  }

  void append(int from, int to) {
    if (size - kept > 2 * REACH) {
      dropPendingBefore(size - REACH);
    } else if (2 * size == spans.length) {
      spans = Arrays.copyOf(spans, 4 * size);
    }
    spans[2 * size] = from;
    spans[2 * size++ + 1] = to;
    if (sieve.accepts(text, from, to)) {
      int first = size - 1;
      while (first > kept && size - first <= REACH && adjoinsNext(first - 1)) {
        first--;
      }
      dropPendingBefore(first);
      kept = size;
      following = REACH;
    } else if (following > 0 && adjoinsNext(size - 2)) {
      kept = size;
      following--;
    } else {
      following = 0;
    }
  }

  /** Counts the file's lines, which is needed only as far as the last one that is kept. */
  void finish() {
    size = kept;
    positions = new int[2 * size];
    Utf8Lines lines = new Utf8Lines(Position.startOf(""), text);
    for (int i = 0; i < size; i++) {
      Position start = lines.positionOf(spans[2 * i]);
      positions[2 * i] = start.line();
      positions[2 * i + 1] = start.column();
    }
  }

  @Override
  public Scan.Comment get(int index) {
    int at = 2 * Objects.checkIndex(index, size);
    String line = new String(text, spans[at], spans[at + 1] - spans[at], UTF_8);
    return new Scan.Comment(line, positions[at], positions[at + 1]);
  }

  @Override
  public int size() {
    return size;
  }

  private void dropPendingBefore(int first) {
    System.arraycopy(spans, 2 * first, spans, 2 * kept, 2 * (size - first));
    size -= first - kept;
  }

  private boolean adjoinsNext(int index) {
    int lineEnds = 0;
    for (int i = spans[2 * index + 1]; i < spans[2 * index + 2] && lineEnds <= GAP; i++) {
      lineEnds += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r')) ? 1 : 0;
    }
    return lineEnds <= GAP;
  }
}
