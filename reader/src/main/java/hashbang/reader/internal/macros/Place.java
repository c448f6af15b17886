package hashbang.reader.internal.macros;

import gnu.lists.PairWithPosition;
import gnu.text.SourceLocator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where an element of a list starts, or where a list ends, as Kawa records it in the pair that
 * holds it. Kawa's reader tells a reader macro of no other link between a directive and the next
 * form.
 *
 * @param file null for an end
 * @param stretch 0, or the identity of {@code file}. Kawa has a string of its own each time that it
 *     opens a file, and so has each line mapping. That tells apart places that look alike.
 */
public record Place(@Nullable String file, int line, int column, int stretch) {
  /** {@code isLasting} is false if each form gets a new string for {@code file}, as from a URL. */
  public static Place start(@Nullable String file, int line, int column, boolean isLasting) {
    // Kawa drops a line or a column that is too great, so it is asked what remains.
    SourceLocator kept = PairWithPosition.make(null, null, file, line, column);
    return new Place(
        file,
        kept.getLineNumber(),
        kept.getColumnNumber(),
        isLasting ? System.identityHashCode(file) : 0);
  }

  public static Place end(int line, int column) {
    return new Place(null, line, column, 0);
  }

  static Place of(SourceLocator cell) {
    String file = cell.getFileName();
    return new Place(
        file, cell.getLineNumber(), cell.getColumnNumber(), System.identityHashCode(file));
  }

  /** What {@link #start} may have been, just before the element in {@code cell} was read. */
  static List<Place> startsOf(PairWithPosition cell) {
    // A cell gets the file's name at the element's end, by when a line mapping may have changed it.
    // A list's own first pair gets the name at its start.
    String file = (cell.getCar() instanceof PairWithPosition list ? list : cell).getFileName();
    return List.of(
        start(file, cell.getLineNumber(), cell.getColumnNumber(), true),
        start(file, cell.getLineNumber(), cell.getColumnNumber(), false));
  }

  // A record's own equals and hashCode are linked at run time, which slows a script's start by 10%.

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place place
        && line == place.line
        && column == place.column
        && stretch == place.stretch
        && Objects.equals(file, place.file);
  }

  @Override
  public int hashCode() {
    return (line << 12) + column + stretch;
  }
}
