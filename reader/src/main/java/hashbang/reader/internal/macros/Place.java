package hashbang.reader.internal.macros;

import gnu.lists.PairWithPosition;
import gnu.text.SourceLocator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an element of a list starts, or where a list ends, as Kawa records it in the pair that
 * holds it. Kawa's reader tells a reader macro of no other link between a directive and the next
 * form.
 *
 * @param file null for an end
 * @param mapping 0, or what tells one line mapping from another that repeats its lines
 */
public record Place(@Nullable String file, int line, int column, int mapping) {
  /** Each line mapping has a string of its own for {@code file}. */
  public static Place start(@Nullable String file, int line, int column, boolean isMapped) {
    // Kawa drops a line or a column that is too great, so it is asked what remains.
    SourceLocator kept = PairWithPosition.make(null, null, file, line, column);
    return new Place(
        file,
        kept.getLineNumber(),
        kept.getColumnNumber(),
        isMapped ? System.identityHashCode(file) : 0);
  }

  public static Place end(int line, int column) {
    return new Place(null, line, column, 0);
  }

  static Place of(SourceLocator cell) {
    return new Place(cell.getFileName(), cell.getLineNumber(), cell.getColumnNumber(), 0);
  }

  /** What {@link #start} may have been, just before the element in {@code cell} was read. */
  static List<Place> startsOf(PairWithPosition cell) {
    // A cell is made last, so a line mapping inside a list shows in it, but not in the first pair.
    String file = (cell.getCar() instanceof PairWithPosition list ? list : cell).getFileName();
    return List.of(
        start(file, cell.getLineNumber(), cell.getColumnNumber(), true),
        start(file, cell.getLineNumber(), cell.getColumnNumber(), false));
  }
}
