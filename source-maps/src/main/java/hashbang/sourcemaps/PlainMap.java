package hashbang.sourcemaps;

import hashbang.reader.SourceMapDecoder.Original;
import hashbang.reader.SourceMapDecoder.Positions;
import java.util.Arrays;
import java.util.Optional;

/** The segments of one {@code mappings}. There may be millions, so they are kept in arrays. */
final class PlainMap implements Positions {
  private static final int UNMAPPED = -1;

  private final Sources sources;

  /** Where each line starts in {@link #starts}, and then where the last one ends. */
  private final int[] lines;

  /** For each segment, its generated column in the high half and its number in the low half. */
  private final long[] starts;

  /** By a segment's number, three values: its source, original line and original column. */
  private final int[] originals;

  PlainMap(String mappings, Sources sources, int names) throws InvalidMapException {
    this.sources = sources;
    int lineCount = 1;
    int mostSegments = 0;
    boolean inSegment = false;
    for (int i = 0; i < mappings.length(); i++) {
      char c = mappings.charAt(i);
      boolean isDigit = c != ';' && c != ',';
      lineCount += c == ';' ? 1 : 0;
      mostSegments += isDigit && !inSegment ? 1 : 0;
      inSegment = isDigit;
    }
    lines = new int[lineCount + 1];
    starts = new long[mostSegments];
    originals = new int[3 * mostSegments];
    new Decoding(new Vlqs(mappings), names).readLines();
  }

  @Override
  public Optional<Original> originalOf(int line, int column) {
    if (line < 1 || line >= lines.length || column < 1) {
      return Optional.empty();
    }
    int after = firstFrom(line, column);
    if (after == lines[line - 1]) {
      return Optional.empty();
    }
    // Of the segments that start at one column, the first that is mapped counts.
    for (int i = firstFrom(line, columnOf(after - 1)); i < after; i++) {
      int at = 3 * (int) starts[i];
      if (originals[at] != UNMAPPED) {
        return Optional.of(
            new Original(
                sources.name(originals[at]), originals[at + 1] + 1, originals[at + 2] + 1));
      }
    }
    return Optional.empty();
  }

  /** The last place that a segment covers for sure. One that maps nothing covers none. */
  Optional<Point> lastCovered() {
    int line = lines.length - 2;
    while (line >= 0 && lines[line] == starts.length) {
      line--;
    }
    if (line < 0) {
      return Optional.empty();
    }
    int last = starts.length - 1;
    boolean isMapped = originals[3 * (int) starts[last]] != UNMAPPED;
    return Optional.of(new Point(line, columnOf(last) - (isMapped ? 0 : 1)));
  }

  /** The first segment of a line (from 1) that starts at or after a column (from 0). */
  private int firstFrom(int line, int column) {
    int found = Arrays.binarySearch(starts, lines[line - 1], lines[line], (long) column << 32);
    return found >= 0 ? found : -found - 1;
  }

  private int columnOf(int segment) {
    return (int) (starts[segment] >> 32);
  }

  /** Each field of a segment is the difference from that field's previous value. */
  private final class Decoding {
    private final Vlqs text;
    private final int names;
    private int count;
    private long column;
    private long source;
    private long originalLine;
    private long originalColumn;
    private long name;

    Decoding(Vlqs text, int names) {
      this.text = text;
      this.names = names;
    }

    void readLines() throws InvalidMapException {
      for (int line = 1; line < lines.length; line++) {
        column = 0;
        for (boolean more = !text.atLineEnd(); more; more = text.skip(',')) {
          readSegment();
        }
        text.skip(';');
        lines[line] = count;
        Arrays.sort(starts, lines[line - 1], count);
      }
    }

    private void readSegment() throws InvalidMapException {
      column += text.read();
      starts[count] = (long) place(column, "a negative column") << 32 | count;
      int at = 3 * count++;
      originals[at] = UNMAPPED;
      if (text.atSegmentEnd()) {
        return;
      }
      source += text.read();
      originalLine += text.read();
      originalColumn += text.read();
      originals[at] = index(source, sources.size(), "sources");
      originals[at + 1] = place(originalLine, "a negative original line");
      originals[at + 2] = place(originalColumn, "a negative original column");
      if (!text.atSegmentEnd()) {
        name += text.read();
        index(name, names, "names");
      }
      if (!text.atSegmentEnd()) {
        throw text.invalid("a segment of more than 5 fields");
      }
    }

    /**
     * No file has a place so far out that the limit matters, and it leaves room to count from 1.
     */
    private int place(long value, String ifNegative) throws InvalidMapException {
      if (value < 0) {
        throw text.invalid(ifNegative);
      }
      return (int) Math.min(value, Integer.MAX_VALUE - 1);
    }

    private int index(long value, int size, String list) throws InvalidMapException {
      if (value < 0 || value >= size) {
        throw text.invalid("an index that is not in \"" + list + '"');
      }
      return (int) value;
    }
  }
}
