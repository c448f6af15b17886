package hashbang.runner.repl;

import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.kawa.util.Signals;
import gnu.mapping.Environment;
import gnu.mapping.Procedure;
import gnu.mapping.WrappedException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import kawa.Shell;

/**
 * Takes the place of Kawa's REPL, whose answer to Ctrl-C is {@code Thread.stop}, which Java 20
 * withdrew. Forms run on a {@link Worker}, so that one which can't be stopped can be left behind.
 */
public final class Repl {
  private final Input input;
  private final List<Worker> workers = new CopyOnWriteArrayList<>();

  private Repl(Input input) {
    this.input = input;
  }

  /**
   * Arranges to take over when Kawa starts its REPL. This must be called before Kawa makes its
   * standard ports.
   */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  public static Repl install(boolean inputIsTerminal) {
    boolean wantsEditor = CheckConsole.useJLine() >= 0;
    CheckConsole.useJLine.set("no");
    Output.guard();
    Keyboard keyboard = new Keyboard(System.in);
    System.setIn(keyboard);
    Repl repl = new Repl(new Input(keyboard, inputIsTerminal, wantsEditor));
    InPort port = repl.new FirstPort();
    InPort.inLocation.setGlobal(port);
    InPort.setInDefault(port);
    return repl;
  }

  /**
   * Runs Kawa's main on the first worker, so that the prompt has the locks and thread-local values
   * of the files that run before it.
   */
  public void runWithin(Runnable kawa) {
    FutureTask<?> task = new FutureTask<>(kawa, null);
    Worker first = new Worker(task);
    first.setName("main");
    workers.add(first);
    first.start();
    try {
      task.get();
    } catch (ExecutionException e) {
      WrappedException.rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run(PromptPort port) {
    Session session =
        new Session(Language.getDefaultLanguage(), Environment.getCurrent(), port, this::onEnd);
    Object previousHandler = Signals.register("INT", this::interrupt);
    Worker first = workers.get(0);
    first.turnTo(session);
    while (first.isAbandoned()) {
      LockSupport.park(); // Kawa's main must not end under the worker that took over.
      Thread.interrupted();
    }
    Signals.unregister("INT", previousHandler);
  }

  private void onEnd() {
    if (workers.size() > 1) {
      System.exit(0); // The JVM would wait for the abandoned threads.
    }
  }

  /** Runs on a new thread for each signal. */
  private void interrupt() {
    Worker worker = workers.get(workers.size() - 1);
    input.dropTypedAhead();
    if (!worker.cancel(input::wake)) {
      Worker successor = worker.successor();
      workers.add(successor);
      successor.start();
    }
  }

  /**
   * Kawa has no hook for the start of its REPL, but gives the port its default prompter just then.
   * When that call returns, Kawa's own loop finds the port at its end.
   */
  private final class FirstPort extends PromptPort {
    private boolean started;

    FirstPort() {
      super(Repl.this.input);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A program may set prompters of its own.
    public void setPrompter(Procedure prompter) {
      super.setPrompter(prompter);
      if (!started && prompter == Shell.defaultPrompter) {
        started = true;
        run(this);
        close();
      }
    }
  }
}
