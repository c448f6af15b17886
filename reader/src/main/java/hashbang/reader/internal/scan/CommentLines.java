package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Scan;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** Lines of comments, kept as places in the text: all of a file's would take thrice its size. */
final class CommentLines extends AbstractList<Scan.Comment> implements RandomAccess {
  private static final int FIELDS = 4;

  private final byte[] text;
  private int[] places = new int[FIELDS * 16];
  private int size;

  CommentLines(byte[] text) {
    this.text = text;
  }

  void append(int from, int length, int line, int column) {
    int at = size++ * FIELDS;
    if (at == places.length) {
      places = Arrays.copyOf(places, at * 2);
    }
    places[at] = from;
    places[at + 1] = length;
    places[at + 2] = line;
    places[at + 3] = column;
  }

  @Override
  public Scan.Comment get(int index) {
    int at = Objects.checkIndex(index, size) * FIELDS;
    return new Scan.Comment(
        new String(text, places[at], places[at + 1], UTF_8), places[at + 2], places[at + 3]);
  }

  @Override
  public int size() {
    return size;
  }
}
