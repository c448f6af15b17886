package hashbang.reader.internal.kawa.ports;

import hashbang.reader.Diagnostic;
import hashbang.reader.Source;
import hashbang.reader.SourceMapDecoder.Original;
import hashbang.reader.SourceMapDecoder.Positions;
import hashbang.reader.internal.text.LongLines;
import hashbang.reader.internal.text.Position;
import java.util.HashMap;
import java.util.Map;

/** The part of a source to which one source map applies. */
final class SourceMapRegion {
  private final Positions map;
  private final Position start;
  private final LongLines longLines;
  private final Map<String, String> shownNames = new HashMap<>();

  /** {@code start} is the real position just after the directive. */
  SourceMapRegion(Positions map, Position start, LongLines longLines) {
    this.map = map;
    this.start = start;
    this.longLines = longLines;
  }

  /** Where the code at a position that the port reported came from, or else its real position. */
  Position original(Position reported) {
    Position real = longLines.unfold(reported);
    // A list that contains the directive starts before it, but has the mapped name, which Kawa
    // takes from the port at the list's end.
    boolean isAfterDirective =
        real.line() > start.line()
            || (real.line() == start.line() && real.column() >= start.column());
    Original original =
        isAfterDirective ? map.originalOf(real.line(), real.column()).orElse(null) : null;
    return original == null || original.source().isEmpty() || original.line() > Source.MAX_LINE
        ? new Position(start.source(), real.line(), real.column())
        : new Position(shown(original.source().get()), original.line(), original.column());
  }

  /** Escapes the control characters in a source's name, since Kawa prints names unchanged. */
  private String shown(String source) {
    return shownNames.computeIfAbsent(
        source, name -> LineMapping.newName(Diagnostic.printable(name), start.source()));
  }
}
