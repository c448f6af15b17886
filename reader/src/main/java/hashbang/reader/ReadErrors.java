package hashbang.reader;

import gnu.text.Lexer;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exceptions for read errors. Kawa prints any as a stack trace, so these print their message.
 */
final class ReadErrors {
  private ReadErrors() {}

  /** An error that Kawa's compiler reports itself, and that satisfies {@code read-error?}. */
  static SyntaxException syntax(Lexer reader, Diagnostic error, @Nullable Throwable cause) {
    reader.error(
        'f',
        Diagnostic.printable(error.source()),
        error.line(),
        error.column(),
        Diagnostic.printable(error.message()));
    return new ReadError(reader.getMessages(), cause);
  }

  /** An error that Kawa's compiler doesn't catch. */
  static RuntimeException fatal(Diagnostic error, @Nullable Throwable cause) {
    return new LoadError(error.toString(), cause);
  }

  private static final class ReadError extends SyntaxException {
    private static final long serialVersionUID = 1;

    ReadError(SourceMessages messages, @Nullable Throwable cause) {
      super(messages);
      initCause(cause);
    }

    @Override
    public String getMessage() {
      return Objects.requireNonNullElse(getMessages().toString(maxToPrint), "read error").strip();
    }

    @Override
    public void printStackTrace(PrintStream out) {
      out.println(getMessage());
    }

    @Override
    public void printStackTrace(PrintWriter out) {
      out.println(getMessage());
    }
  }

  private static final class LoadError extends RuntimeException {
    private static final long serialVersionUID = 1;

    LoadError(String message, @Nullable Throwable cause) {
      super(message, cause);
    }

    @Override
    public void printStackTrace(PrintStream out) {
      out.println(getMessage());
    }

    @Override
    public void printStackTrace(PrintWriter out) {
      out.println(getMessage());
    }
  }
}
