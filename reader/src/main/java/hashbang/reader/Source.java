package hashbang.reader;

import java.util.Optional;
import java.util.function.Supplier;

/** The file or port that a directive came from, as handlers see it. Don't keep a reference. */
public interface Source {
  /** The last line that {@link #mapLines} accepts: Kawa keeps a line number in 20 bits. */
  int MAX_LINE = (1 << 20) - 1;

  /**
   * Returns this source's one object of {@code type}, made by {@code initial} on first use. It is
   * the place for what spans directives, and is dropped with the port.
   */
  <T> T state(Class<T> type, Supplier<? extends T> initial);

  /** Warns about the character at {@code offset} in the directive's text. */
  void warn(Directive directive, int offset, String message);

  /**
   * Makes messages and stack traces call the next line {@code line}, of {@code file} if one is
   * given. Directives keep their real positions. This is for {@link DirectiveValue#act}.
   */
  void mapLines(int line, Optional<String> file);

  /**
   * Makes messages and stack traces follow a source map from here on, in place of any earlier
   * mapping. If the map can't be used, this warns at the directive and changes nothing. It does
   * nothing when data is being read, and the default implementation does nothing. This is for
   * {@link DirectiveValue#act}.
   *
   * @param map the path or {@code file:} URL of the map, relative to this source's file
   * @see SourceMapDecoder
   */
  default void mapPositions(Directive directive, String map) {}
}
