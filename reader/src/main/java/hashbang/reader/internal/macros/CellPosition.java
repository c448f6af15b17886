package hashbang.reader.internal.macros;

import gnu.lists.PairWithPosition;
import gnu.text.SourceLocator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The position that Kawa records in a cell: where the cell's element starts, or where it ends if it
 * is a list. Positions are the only way for a reader macro to link a directive to the next form.
 *
 * @param file null for an end
 * @param fileIdentity the identity hash of {@code file}, or 0. Kawa makes a new string each time
 *     that it opens a file, and so does each line mapping, so this distinguishes positions that are
 *     otherwise equal.
 */
public record CellPosition(@Nullable String file, int line, int column, int fileIdentity) {
  /**
   * The position of an element's start. {@code hasStableName} is false if the port makes a new
   * string for {@code file} each time, as one that reads a URL does.
   */
  public static CellPosition start(
      @Nullable String file, int line, int column, boolean hasStableName) {
    // Kawa discards a line or column that is too large, so a pair is made to see what it keeps.
    SourceLocator kept = PairWithPosition.make(null, null, file, line, column);
    return new CellPosition(
        file,
        kept.getLineNumber(),
        kept.getColumnNumber(),
        hasStableName ? System.identityHashCode(file) : 0);
  }

  public static CellPosition end(int line, int column) {
    return new CellPosition(null, line, column, 0);
  }

  static CellPosition of(SourceLocator cell) {
    String file = cell.getFileName();
    return new CellPosition(
        file, cell.getLineNumber(), cell.getColumnNumber(), System.identityHashCode(file));
  }

  /**
   * The values that {@link #start} may have returned just before the element in {@code cell} was
   * read.
   */
  static List<CellPosition> startsOf(PairWithPosition cell) {
    // Kawa sets a cell's file name after reading its element, when a line mapping may have changed
    // the name. The first pair of a list has the name from the list's start.
    String file = (cell.getCar() instanceof PairWithPosition list ? list : cell).getFileName();
    return List.of(
        start(file, cell.getLineNumber(), cell.getColumnNumber(), true),
        start(file, cell.getLineNumber(), cell.getColumnNumber(), false));
  }

  // These are written out because a record's generated equals and hashCode are linked at run time,
  // which slows a script's start by 10%.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CellPosition place
        && line == place.line
        && column == place.column
        && fileIdentity == place.fileIdentity
        && Objects.equals(file, place.file);
  }

  @Override
  public int hashCode() {
    return (line << 12) + column + fileIdentity;
  }
}
