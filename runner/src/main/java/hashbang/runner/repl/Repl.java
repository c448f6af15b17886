package hashbang.runner.repl;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.kawa.util.Signals;
import gnu.mapping.Environment;
import gnu.mapping.Procedure;
import gnu.mapping.WrappedException;
import hashbang.runner.boot.StandardOutput;
import hashbang.runner.host.Machine;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import kawa.Shell;
import kawa.repl;
import org.jspecify.annotations.Nullable;

/**
 * Replaces Kawa's REPL, which answers Ctrl-C with {@code Thread.stop} and so fails from Java 20.
 * Forms run on an {@link EvalThread}, which is abandoned and replaced if it can't be stopped.
 */
public final class Repl {
  private final InterruptibleStdin stdin = new InterruptibleStdin(System.in);
  private final boolean inputIsTerminal;
  private final Runnable exit;

  @SuppressWarnings("NullAway.Init") // Nothing uses it before runWithin sets it.
  private volatile EvalThread thread;

  private Repl(boolean inputIsTerminal, Runnable exit) {
    this.exit = exit;
    this.inputIsTerminal = inputIsTerminal;
  }

  /**
   * Arranges to take over when Kawa starts its REPL. This must be called before Kawa makes its
   * standard ports.
   *
   * @param exit ends the process, which would otherwise wait for an abandoned thread
   */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  public static Repl install(boolean inputIsTerminal, Machine machine, Runnable exit) {
    boolean wantsEditor = inputIsTerminal && CheckConsole.useJLine() >= 0;
    CheckConsole.useJLine.set("no");
    System.setOut(OutputPorts.cancellable(System.out, StandardOutput.charsetOf("stdout")));
    System.setErr(OutputPorts.cancellable(System.err, StandardOutput.charsetOf("stderr")));
    Repl repl = new Repl(inputIsTerminal, exit);
    System.setIn(repl.stdin);
    LineEditor editor = null;
    String type = machine.variable("TERM").orElse("");
    if (wantsEditor && !type.isEmpty() && !type.startsWith("dumb")) {
      try {
        HistoryFile history =
            new HistoryFile(
                FileSystems.getDefault(), HistoryFile.folder(machine), machine.messages());
        JlineTerminal terminal = new JlineTerminal(type, repl.stdin);
        editor = new LineEditor(terminal, history, machine.messages());
      } catch (IOException | LinkageError e) {
        machine.messages().warn("no line editing: " + e.getMessage());
      }
    }
    InPort port = repl.new TakeoverPort(editor);
    InPort.inLocation.setGlobal(port);
    InPort.setInDefault(port);
    return repl;
  }

  /**
   * Runs Kawa's main on the first {@link EvalThread}, so that forms at the prompt have the locks
   * and thread-local values of the files that ran before them.
   */
  public void runWithin(Runnable kawa) {
    FutureTask<?> task = new FutureTask<>(kawa, null);
    thread = new EvalThread(task, "main");
    thread.start();
    try {
      task.get();
    } catch (ExecutionException e) {
      WrappedException.rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void runLoop(PromptPort port) {
    // Kawa keeps in this loader the classes that one form defines and a later one uses.
    if (!(thread.getContextClassLoader() instanceof ArrayClassLoader)) {
      thread.setContextClassLoader(new ArrayClassLoader(thread.getContextClassLoader()));
    }
    Object previousHandler = Signals.register("INT", this::onCtrlC);
    Language language = Language.getDefaultLanguage();
    new ReadEvalPrintLoop(language, Environment.getCurrent(), port, OutputPorts.current(), exit)
        .run();
    while (EvalThread.callerIsAbandoned()) {
      LockSupport.park(); // Returning would end Kawa's main while the successor runs the REPL.
      Thread.interrupted();
    }
    Signals.unregister("INT", previousHandler);
  }

  /** Runs on a new thread for each signal. */
  private void onCtrlC() {
    EvalThread current = thread;
    if (inputIsTerminal) {
      stdin.dropBuffered(); // The terminal drops typed-ahead text too. Piped input is kept.
    }
    if (!current.cancel(stdin::wakeReaders)) {
      thread = current.successor();
      thread.start();
    }
  }

  /**
   * Kawa has no hook for the start of its REPL, but sets the port's default prompter just then. So
   * this port runs our loop inside that call, and then closes, which ends Kawa's own loop at once.
   */
  private final class TakeoverPort extends PromptPort {
    private boolean started;

    TakeoverPort(@Nullable LineEditor editor) {
      super(stdin, editor);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A program may set prompters of its own.
    public void setPrompter(Procedure prompter) {
      super.setPrompter(prompter);
      if (!started && prompter == Shell.defaultPrompter) {
        started = true;
        runLoop(this);
        close();
      }
    }
  }
}
