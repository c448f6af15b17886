package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Scan;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Lines;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** Lines of comments, kept as places in the text: all of a file's would take thrice its size. */
final class CommentLines extends AbstractList<Scan.Comment> implements RandomAccess {
  /** This many lines between two comments put them in different blocks. */
  private static final int GAP = 3;

  private final byte[] text;

  /** Each line's first and last offset. */
  private int[] spans = new int[128];

  /** Each line's number and column. */
  private int[] positions = {};

  private int size;

  CommentLines(byte[] text) {
    this.text = text;
  }

  void append(int from, int to) {
    if (2 * size == spans.length) {
      spans = Arrays.copyOf(spans, 4 * size);
    }
    spans[2 * size] = from;
    spans[2 * size++ + 1] = to;
  }

  /** Keeps the blocks with a line that is accepted. Only for them are the file's lines counted. */
  void sift(Scan.Sieve sieve) {
    int kept = 0;
    for (int floor = 0, i = 0; i < size; i++) {
      if (sieve.accepts(text, spans[2 * i], spans[2 * i + 1])) {
        int first = i;
        while (first > floor && adjoinsNext(first - 1)) {
          first--;
        }
        while (i + 1 < size && adjoinsNext(i)) {
          i++;
        }
        floor = i + 1;
        System.arraycopy(spans, 2 * first, spans, 2 * kept, 2 * (floor - first));
        kept += floor - first;
      }
    }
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

  private boolean adjoinsNext(int index) {
    int lineEnds = 0;
    for (int i = spans[2 * index + 1]; i < spans[2 * index + 2] && lineEnds <= GAP; i++) {
      lineEnds += text[i] == '\r' || (text[i] == '\n' && (i == 0 || text[i - 1] != '\r')) ? 1 : 0;
    }
    return lineEnds <= GAP;
  }
}
