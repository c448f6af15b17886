package hashbang.reader.internal.text;

import hashbang.reader.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A read error with its position. A run converts it to one of Kawa's errors, and a scan to a
 * diagnostic.
 */
public final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public Fault(Position at, String message) {
    this(at, message, null);
  }

  public Fault(Position at, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    diagnostic = at.error(message);
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
