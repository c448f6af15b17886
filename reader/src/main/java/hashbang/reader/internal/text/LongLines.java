package hashbang.reader.internal.text;

import hashbang.reader.Source;
import java.util.ArrayList;
import java.util.List;

/**
 * Folds long lines. Kawa forgets any column beyond 4,095, but generated code may be all on one
 * line, and a source map needs the column. So each further piece of a long line is reported as a
 * line of its own, with a number from the top of Kawa's range, and is converted back before it is
 * shown.
 */
public final class LongLines {
  /** A folded column is from this to twice this, which leaves Kawa room to add or subtract one. */
  private static final int PIECE = 2000;

  private record Piece(int line, int columnsBefore) {}

  private final List<Piece> pieces = new ArrayList<>();

  /** The column to report. It counts from 0, as a port's does. */
  public static int foldedColumn(int column) {
    return column < 2 * PIECE ? column : PIECE + column % PIECE;
  }

  /** The line to report. Both numbers count from 0, as a port's do. */
  public int foldedLine(int line, int column) {
    int before = column - foldedColumn(column);
    if (before == 0) {
      return line;
    }
    Piece last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1);
    if (last == null || last.line() != line || last.columnsBefore() != before) {
      pieces.add(new Piece(line, before));
    }
    return Source.MAX_LINE - pieces.size();
  }

  /** Converts a folded position back to the real one. */
  public Position unfold(Position reported) {
    int index = Source.MAX_LINE - reported.line();
    if (index < 0 || index >= pieces.size()) {
      return reported;
    }
    Piece piece = pieces.get(index);
    return new Position(
        reported.source(), piece.line() + 1, piece.columnsBefore() + reported.column());
  }
}
