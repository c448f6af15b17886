package hashbang.runner.host;

import hashbang.reader.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Ends the command with a status. The command that catches it reports it, and exits. */
public final class ExitException extends Exception {
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient @Nullable Diagnostic error;

  private ExitException(int status, @Nullable String message, @Nullable Diagnostic error) {
    super(message);
    this.status = status;
    this.error = error;
  }

  /** An error at a place in a file. */
  public static ExitException at(Diagnostic error) {
    return new ExitException(1, error.toString(), error);
  }

  /** An error that belongs to no place in a file. */
  public static ExitException failure(String problem) {
    return new ExitException(1, problem, null);
  }

  /** A command line that can't be obeyed. */
  public static ExitException misuse(String problem) {
    return new ExitException(2, problem, null);
  }

  /** An end about which there is nothing more to say. */
  public static ExitException withStatus(int status) {
    return new ExitException(status, null, null);
  }

  public int status() {
    return status;
  }

  /** Reports the error, if there is one. */
  public void reportTo(Messages messages) {
    String message = getMessage();
    if (error != null) {
      messages.report(error);
    } else if (message != null) {
      messages.say(message);
    }
  }
}
