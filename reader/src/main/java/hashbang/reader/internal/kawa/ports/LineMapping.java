package hashbang.reader.internal.kawa.ports;

import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.util.WeakIdentityHashMap;
import hashbang.reader.Diagnostic;
import hashbang.reader.Source;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.File;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The difference between a port's real positions and those that it reports after {@link
 * Source#mapLines}. Kawa takes the positions of forms and of its messages from the port.
 */
public final class LineMapping {
  /** Each mapping's name is a string of its own, which the forms read under it refer to. */
  private static final Map<String, String> REAL_NAMES =
      Collections.synchronizedMap(new WeakIdentityHashMap<>());

  private static final String UNNAMED = "<unknown>";

  private @Nullable String realName;
  private String mappedName = UNNAMED;
  private int shift;

  /** The real source of a form whose position has {@code name}. */
  static String realNameOfForm(@Nullable String name) {
    if (name == null) {
      return UNNAMED;
    }
    String real = REAL_NAMES.get(name);
    return real != null ? real : name;
  }

  public boolean isActive() {
    return realName != null;
  }

  String realName(@Nullable String portName) {
    return realName != null ? realName : portName != null ? portName : UNNAMED;
  }

  void apply(InPort port, int nextLine, Optional<String> file) {
    if (realName == null) {
      realName = realName(port.getName());
      mappedName = realName;
    }
    // A directive that ran on ends inside a line. Kawa counts lines from 0.
    int line = port.getColumnNumber() == 0 ? nextLine - 1 : nextLine - 2;
    shift += line - port.getLineNumber();
    port.setLineNumber(line);
    port.setPath(
        FilePath.valueOf(new File(String.copyValueOf(file.orElse(mappedName).toCharArray()))));
    mappedName = port.getPath().toString();
    REAL_NAMES.put(mappedName, realName);
  }

  Position toReal(InPort port, int column) {
    return new Position(realName(port.getName()), port.getLineNumber() + 1 - shift, column);
  }

  public Position toMapped(Position real) {
    return realName == null ? real : new Position(mappedName, real.line() + shift, real.column());
  }

  public Fault toMapped(Fault real) {
    Diagnostic error = real.diagnostic();
    return new Fault(toMapped(Position.of(error)), error.message(), real.getCause());
  }

  public Diagnostic toMapped(Diagnostic real) {
    Position at = toMapped(Position.of(real));
    return new Diagnostic(real.severity(), at.source(), at.line(), at.column(), real.message());
  }
}
