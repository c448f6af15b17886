package hashbang.runner.repl;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.kawa.util.ExitCalled;
import gnu.mapping.CallContext;
import gnu.mapping.Environment;
import gnu.text.Lexer;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import hashbang.runner.errors.ErrorPort;
import java.io.IOException;
import java.io.Writer;
import kawa.Shell;
import org.jspecify.annotations.Nullable;

/**
 * Reads, evaluates and prints on the {@link EvalThread} that creates it. If that thread is
 * abandoned, its successor runs a new loop with the same environment and new ports.
 */
final class ReadEvalPrintLoop {
  private static final int PARSE_OPTIONS =
      Language.PARSE_FOR_EVAL | Language.PARSE_ONE_LINE | Language.PARSE_INTERACTIVE_MODULE;

  private final EvalThread thread = (EvalThread) Thread.currentThread();
  private final CallContext context = CallContext.getInstance();
  private final SourceMessages messages = new SourceMessages();
  private final Language language;
  private final Environment environment;
  private final PromptPort port;
  private final OutputPorts output;
  private final Runnable exit;

  ReadEvalPrintLoop(
      Language language,
      Environment environment,
      PromptPort port,
      OutputPorts output,
      Runnable exit) {
    this.language = language;
    this.environment = environment;
    this.port = port;
    this.output = output;
    this.exit = exit;
  }

  /** Runs until the input ends, the program exits or the thread is abandoned. */
  void run() {
    thread.setSuccessorTask(this::resumeOnSuccessor);
    Compilation.restoreCurrent(null); // A new thread inherits its parent's unfinished compilation.
    Lexer lexer = language.getLexer(port, messages);
    lexer.setInteractive(true);
    ExitCalled.push();
    for (boolean more = true; more && !thread.isAbandoned() && port.isOpen() && output.isOpen(); ) {
      try {
        more = runFormAndRecover(lexer);
      } catch (Throwable whileRecovering) {
        // Printing an error can itself fail, or be interrupted.
        thread.clearCancellation();
        System.err.println("an error could not be printed: " + whileRecovering.getClass());
      }
    }
    if (!thread.isAbandoned()) {
      ExitCalled.pop(); // Exits the JVM if the program has called exit.
    }
  }

  private void resumeOnSuccessor() {
    Environment.setCurrent(environment);
    OutputPorts newOutput = output.replace();
    PromptPort newPort = port.replace();
    newOutput.printInterrupted(
        "interrupted; the thread would not stop, so it is abandoned and may run until you exit");
    try {
      new ReadEvalPrintLoop(language, environment, newPort, newOutput, exit).run();
    } finally {
      if (!EvalThread.callerIsAbandoned()) {
        exit.run();
      }
    }
  }

  /** Returns false at the end of the input, or if the program has called {@code exit}. */
  private boolean runFormAndRecover(Lexer lexer) {
    Throwable failure = null;
    try {
      if (!runForm(lexer)) {
        return false;
      }
    } catch (ExitCalled called) {
      return false;
    } catch (Throwable thrown) {
      failure = thrown;
    }
    recover(failure);
    return true;
  }

  private boolean runForm(Lexer lexer) throws Throwable {
    thread.prepareSuccessor();
    context.consumer = Shell.getOutputConsumer(output.out());
    Compilation form = language.getCompilation(lexer, PARSE_OPTIONS, null);
    boolean more = parse(form);
    if (messages.checkErrors(output.err(), Compilation.maxErrors())) {
      form.lexical.pop(form.mainLambda);
      port.dropEntry();
    } else if (more) {
      thread.prepareSuccessor(); // The form's directives may have set parameters.
      if (!ModuleExp.evalModule(environment, context, form, null, output.err())) {
        throw new SyntaxException(messages);
      }
      if (context.consumer instanceof Writer values) {
        values.flush();
      }
    }
    output.err().flush();
    return more;
  }

  private boolean parse(Compilation form) throws IOException {
    port.readSource(language);
    try {
      return language.parse(form);
    } catch (IOException | RuntimeException | Error failure) {
      form.lexical.pop(form.mainLambda);
      throw failure;
    } finally {
      port.readData();
    }
  }

  private void recover(@Nullable Throwable failure) {
    boolean cancelled = thread.clearCancellation();
    if (thread.isAbandoned()) {
      return;
    } else if (cancelled) {
      messages.clear();
      context.reset();
      if (!port.resetAfterCtrlC()) {
        output.printInterrupted("interrupted");
      }
    } else if (failure != null) {
      port.dropEntry();
      output.out().flush();
      if (failure instanceof StackOverflowError && !(output.err() instanceof ErrorPort)) {
        output.err().println(failure.toString()); // Its trace would fill many screens.
      } else {
        Shell.printError(failure, messages, output.err());
      }
      messages.clear(); // Otherwise the next form would fail with the errors of this one.
    }
  }
}
