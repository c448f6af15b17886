package hashbang.reader.internal.routing;

import gnu.text.SyntaxException;
import hashbang.reader.Directive;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import kawa.lang.CalledContinuation;

/** Turns what a handler, a hook or a reader directive has thrown into a read error. */
public final class CallbackErrors {
  private CallbackErrors() {}

  static Fault ofHandler(Directive directive, Throwable thrown) {
    return on(directive, "a handler", thrown);
  }

  static Fault on(Directive directive, String who, Throwable thrown) {
    return at(Position.of(directive), who + " failed on this directive", thrown);
  }

  /**
   * Wraps {@code thrown} in a read error. It takes any Throwable, because Scheme can raise any.
   * Continuation escapes, {@code exit}, Ctrl-C and running out of memory are rethrown unchanged.
   */
  public static Fault at(Position position, String what, Throwable thrown) {
    if (thrown instanceof CalledContinuation escape) {
      throw escape;
    } else if (thrown instanceof Error error && !isBug(error)) {
      throw error;
    }
    String cause =
        thrown instanceof SyntaxException syntax && syntax.getMessages() != null
            ? Objects.requireNonNullElse(syntax.getMessages().toString(1), "read error").strip()
            : thrown.toString();
    return new Fault(position, what + ": " + cause, thrown);
  }

  private static boolean isBug(Error error) {
    return error instanceof LinkageError
        || error instanceof ServiceConfigurationError
        || error instanceof StackOverflowError
        || error instanceof AssertionError
        || error.getClass() == Error.class;
  }
}
