package hashbang.runner.repl;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.kawa.util.ExitCalled;
import gnu.mapping.CallContext;
import gnu.mapping.Environment;
import gnu.text.Lexer;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import java.io.IOException;
import java.io.Writer;
import kawa.Shell;
import org.jspecify.annotations.Nullable;

/** The loop that reads, evaluates and prints. Each worker runs it in the same environment. */
final class Session implements Runnable {
  private static final int PARSE_OPTIONS =
      Language.PARSE_FOR_EVAL | Language.PARSE_ONE_LINE | Language.PARSE_INTERACTIVE_MODULE;

  private final Language language;
  private final Environment environment;
  private final Runnable onEnd;
  private PromptPort latestPort;
  private @Nullable Output latestOutput;

  Session(Language language, Environment environment, PromptPort port, Runnable onEnd) {
    this.language = language;
    this.environment = environment;
    this.latestPort = port;
    this.onEnd = onEnd;
  }

  @Override
  public void run() {
    Worker worker = (Worker) Thread.currentThread();
    Environment.setCurrent(environment);
    Compilation.restoreCurrent(null); // A thread inherits the one that was under way.
    ExitCalled.push();
    try {
      if (latestOutput == null) {
        latestOutput = Output.current();
        // Kawa keeps here the classes that one form defines and a later one uses.
        if (!(worker.getContextClassLoader() instanceof ArrayClassLoader)) {
          worker.setContextClassLoader(new ArrayClassLoader(worker.getContextClassLoader()));
        }
      } else {
        latestOutput = latestOutput.replace();
        latestPort = latestPort.replace();
        latestOutput.sayInterrupted(
            "interrupted; the thread would not stop, so it is abandoned and may run until you exit");
      }
      new Loop(worker, latestPort, latestOutput).run();
    } finally {
      if (!worker.isAbandoned()) {
        ExitCalled.pop(); // Exits, if the program has asked to.
        onEnd.run();
      }
    }
  }

  /** What one worker has to itself. */
  private final class Loop {
    private final Worker worker;
    private final PromptPort port;
    private final Output output;
    private final SourceMessages messages = new SourceMessages();
    private final Lexer lexer;
    private final CallContext context = CallContext.getInstance();

    Loop(Worker worker, PromptPort port, Output output) {
      this.worker = worker;
      this.port = port;
      this.output = output;
      lexer = language.getLexer(port, messages);
      lexer.setInteractive(true);
    }

    void run() {
      while (!worker.isAbandoned() && port.isOpen() && output.isOpen()) {
        try {
          if (!takeTurn()) {
            return;
          }
        } catch (Throwable whileRecovering) {
          // An error's own message may fail, or be interrupted.
          worker.acknowledge();
          System.err.println("an error could not be printed: " + whileRecovering.getClass());
        }
      }
    }

    private boolean takeTurn() {
      Throwable failure = null;
      try {
        if (!readAndRun()) {
          return false;
        }
      } catch (ExitCalled exit) {
        return false;
      } catch (Throwable thrown) {
        failure = thrown;
      }
      recover(failure);
      return true;
    }

    /** Returns false at the end of the input. */
    private boolean readAndRun() throws Throwable {
      worker.saveSettings();
      context.consumer = Shell.getOutputConsumer(output.out());
      Compilation form = language.getCompilation(lexer, PARSE_OPTIONS, null);
      boolean more = parse(form);
      if (messages.checkErrors(output.err(), Compilation.maxErrors())) {
        form.lexical.pop(form.mainLambda);
        port.dropEntry();
      } else if (more) {
        worker.saveSettings(); // The form's directives have acted by now.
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
      boolean cancelled = worker.acknowledge();
      if (worker.isAbandoned()) {
        return;
      } else if (cancelled) {
        messages.clear();
        context.reset();
        if (!port.restart()) {
          output.sayInterrupted("interrupted");
        }
      } else if (failure != null) {
        port.dropEntry();
        output.out().flush();
        if (failure instanceof StackOverflowError) {
          output.err().println(failure.toString()); // Its trace would fill many screens.
        } else {
          Shell.printError(failure, messages, output.err());
        }
      }
    }
  }
}
