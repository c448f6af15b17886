package hashbang.reader;

import org.jspecify.annotations.Nullable;

/** A read error, on its way to the one place that reports it to Kawa or to a scan. */
final class Fault extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  Fault(Position at, String message) {
    this(at, message, null);
  }

  Fault(Position at, String message, @Nullable Throwable cause) {
    super(message, cause, false, false);
    diagnostic = at.error(message);
  }

  Diagnostic diagnostic() {
    return diagnostic;
  }
}
