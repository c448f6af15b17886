package hashbang.reader;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Decodes the file that {@link Source#mapPositions} names. It is a service so that the reader needs
 * no JSON library, and {@code hashbang-source-maps} provides it. The first one that {@link
 * java.util.ServiceLoader} finds through the thread's context class loader is used.
 */
public interface SourceMapDecoder {
  /**
   * Decodes a map, and opens no file.
   *
   * @param file where the map is, which the names of its sources are relative to
   * @throws IOException if the map is invalid, with a clause that says why as its message
   */
  Positions decode(Path file, byte[] content) throws IOException;

  /** A decoded map. */
  @FunctionalInterface
  interface Positions {
    /**
     * Where the generated code at a line and column came from, if the map says. Both count from 1,
     * and a column counts UTF-16 units.
     */
    Optional<Original> originalOf(int line, int column);
  }

  /**
   * A place in an original source.
   *
   * @param source its path or URL, unless the map doesn't know that
   * @param line the line, from 1
   * @param column the column, from 1
   */
  record Original(Optional<String> source, int line, int column) {}
}
