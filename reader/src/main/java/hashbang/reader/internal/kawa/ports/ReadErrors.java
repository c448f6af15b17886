package hashbang.reader.internal.kawa.ports;

import gnu.expr.Compilation;
import gnu.kawa.io.OutPort;
import gnu.text.Lexer;
import gnu.text.SourceError;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.text.Fault;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Makes the exceptions for read errors. Kawa prints an exception with {@code printStackTrace}, so
 * these override it to print only their message.
 */
public final class ReadErrors {
  private ReadErrors() {}

  /**
   * Prints a warning on the error port. It is not added to Kawa's message list, because {@code
   * read} and {@code load} drop the warnings there.
   */
  public static void printWarning(Diagnostic warning) {
    OutPort errors = OutPort.errDefault();
    errors.println(warning.toString());
    errors.flush();
  }

  /**
   * Whether an ordinary syntax error would fail to stop the program. {@code load} prints such an
   * error, skips the rest of its file, and returns normally.
   */
  static boolean wouldBeSwallowed(Compilation compilation) {
    return Compilations.isFormByForm(compilation)
        && (compilation.lexer == null || !compilation.lexer.isInteractive());
  }

  /** An error that Kawa's compiler reports itself, and that satisfies {@code read-error?}. */
  static SyntaxException syntax(Lexer reader, Diagnostic error, @Nullable Throwable cause) {
    if (reader.getMessages() == null) {
      reader.setMessages(new SourceMessages());
    }
    reader.getMessages().error(inKawasForm('f', error));
    return new ReadError(reader.getMessages(), cause);
  }

  /** Reports an error that is found while forms are expanded. Compilation continues if it can. */
  public static void report(Fault fault, Compilation compilation) {
    Diagnostic error = fault.diagnostic();
    if (wouldBeSwallowed(compilation)) {
      throw fatal(error, null);
    }
    compilation.getMessages().error(inKawasForm('e', error));
  }

  private static SourceError inKawasForm(char severity, Diagnostic error) {
    return new SourceError(
        severity,
        Diagnostic.printable(error.source()),
        error.line(),
        error.column(),
        Diagnostic.printable(error.message()));
  }

  /** An error that Kawa's compiler doesn't catch. */
  public static RuntimeException fatal(Diagnostic error, @Nullable Throwable cause) {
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
    @SuppressWarnings("OverrideThrowableToString") // Quoted in a message, it needs no class name.
    public String toString() {
      return String.valueOf(getMessage());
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
