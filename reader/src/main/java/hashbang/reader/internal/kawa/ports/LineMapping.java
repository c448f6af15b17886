package hashbang.reader.internal.kawa.ports;

import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.io.Path;
import gnu.kawa.util.WeakIdentityHashMap;
import hashbang.reader.Diagnostic;
import hashbang.reader.Source;
import hashbang.reader.SourceMapDecoder;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.LongLines;
import hashbang.reader.internal.text.Position;
import java.io.File;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The difference between a port's real positions and those that it reports after {@link
 * Source#mapLines}. Kawa takes the positions of forms and of its messages from the port.
 *
 * <p>After {@link Source#mapPositions} the port reports real positions, but under a name by which
 * {@link #original} finds the source map.
 */
public final class LineMapping {
  /**
   * What each mapped name stands for. Every mapping makes a new string for its name, and the forms
   * read under it refer to that string, so the keys are compared by identity.
   */
  private static final Map<String, Origin> NAMES =
      Collections.synchronizedMap(new WeakIdentityHashMap<>());

  private static final String UNNAMED = "<unknown>";

  /**
   * What a name stands for.
   *
   * @param map the source map that positions with the name have yet to go through
   * @param followsMap whether a source map has been in force in the source, here or earlier
   */
  private record Origin(String realName, @Nullable SourceMapRegion map, boolean followsMap) {}

  private @Nullable String realName;
  private @Nullable Path realPath;
  private @Nullable LongLines longLines;
  private String mappedName = UNNAMED;
  private int shift;

  /** The real source of a form whose position has {@code name}. */
  static String realNameOfForm(@Nullable String name) {
    if (name == null) {
      return UNNAMED;
    }
    Origin origin = NAMES.get(name);
    return origin != null ? origin.realName() : name;
  }

  /** Whether positions with {@code name} have yet to go through a source map. */
  public static boolean isUnderMap(@Nullable String name) {
    Origin origin = name != null ? NAMES.get(name) : null;
    return origin != null && origin.map() != null;
  }

  /**
   * Whether a form that ended while the port had {@code name} may contain positions that have yet
   * to go through a source map.
   */
  public static boolean followsMap(@Nullable String name) {
    Origin origin = name != null ? NAMES.get(name) : null;
    return origin != null && origin.followsMap();
  }

  /** Takes a position that a port reported through its source map, if it has one. */
  public static Position original(Position reported) {
    Origin origin = Compilations.anySourceMap() ? NAMES.get(reported.source()) : null;
    return origin == null || origin.map() == null ? reported : origin.map().original(reported);
  }

  /** An equal name for the same real source, which can be told from {@code name} by identity. */
  public static String copyOfName(String name) {
    return newName(name, realNameOfForm(name));
  }

  static String newName(String shown, String realName) {
    String name = String.copyValueOf(shown.toCharArray());
    NAMES.put(name, new Origin(realName, null, false));
    return name;
  }

  public boolean isActive() {
    return realName != null;
  }

  String realName(@Nullable String portName) {
    return realName != null ? realName : portName != null ? portName : UNNAMED;
  }

  @Nullable Path realPath(InPort port) {
    return realName != null ? realPath : port.getPath();
  }

  void apply(InPort port, int nextLine, Optional<String> file) {
    String real = begin(port);
    // A directive of several lines ends in the middle of its last line. Kawa counts lines from 0.
    int line = port.getColumnNumber() == 0 ? nextLine - 1 : nextLine - 2;
    shift += line - port.getLineNumber();
    port.setLineNumber(line);
    rename(port, file.orElse(mappedName), new Origin(real, null, longLines != null));
  }

  void apply(InPort port, SourceMapDecoder.Positions map) {
    String real = begin(port);
    port.setLineNumber(port.getLineNumber() - shift);
    shift = 0;
    longLines = longLines != null ? longLines : new LongLines();
    SourceMapRegion text =
        new SourceMapRegion(map, toReal(port, port.getColumnNumber() + 1), longLines);
    Compilations.noteSourceMap();
    rename(port, real, new Origin(real, text, true));
    if (port instanceof StrictPort strict) {
      strict.fold(longLines);
    }
  }

  /** Readies the port for a new mapping, and returns its real name. */
  private String begin(InPort port) {
    if (port instanceof StrictPort strict) {
      strict.fold(null);
    }
    if (realName == null) {
      realPath = port.getPath();
      realName = realName(port.getName());
      mappedName = realName;
    }
    return realName;
  }

  private void rename(InPort port, String name, Origin origin) {
    port.setPath(FilePath.valueOf(new File(String.copyValueOf(name.toCharArray()))));
    mappedName = port.getPath().toString();
    NAMES.put(mappedName, origin);
  }

  Position toReal(InPort port, int column) {
    Position at = new Position(realName(port.getName()), port.getLineNumber() + 1 - shift, column);
    return longLines == null ? at : longLines.unfold(at);
  }

  /** The position that the port reports, which {@link #original} turns into the one to show. */
  public Position toMapped(Position real) {
    return realName == null ? real : new Position(mappedName, real.line() + shift, real.column());
  }

  public Fault toMapped(Fault real) {
    Diagnostic error = real.diagnostic();
    return new Fault(toMapped(Position.of(error)), error.message(), real.getCause());
  }

  public Diagnostic toMapped(Diagnostic real) {
    Position at = original(toMapped(Position.of(real)));
    return new Diagnostic(real.severity(), at.source(), at.line(), at.column(), real.message());
  }
}
