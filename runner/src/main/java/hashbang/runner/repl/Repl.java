package hashbang.runner.repl;

import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.kawa.util.Signals;
import gnu.mapping.Environment;
import gnu.mapping.Procedure;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import kawa.Shell;

/**
 * Takes the place of Kawa's REPL, whose answer to Ctrl-C is {@code Thread.stop}, which Java 20
 * withdrew. Forms run on a {@link Worker}, so that one which can't be stopped can be left behind.
 */
public final class Repl {
  private final Input input;
  private final Semaphore ended = new Semaphore(0);
  private final List<Worker> workers = new CopyOnWriteArrayList<>();

  private Repl(Input input) {
    this.input = input;
  }

  /**
   * Arranges to take over when Kawa starts its REPL. This must be called before Kawa makes its
   * standard ports.
   */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  public static void install(boolean inputIsTerminal) {
    boolean wantsEditor = CheckConsole.useJLine() >= 0;
    CheckConsole.useJLine.set("no");
    Output.guard();
    Keyboard keyboard = new Keyboard(System.in);
    System.setIn(keyboard);
    InPort port = new Repl(new Input(keyboard, inputIsTerminal, wantsEditor)).new FirstPort();
    InPort.inLocation.setGlobal(port);
    InPort.setInDefault(port);
  }

  private void run(PromptPort port) {
    Session session =
        new Session(Language.getDefaultLanguage(), Environment.getCurrent(), port, ended::release);
    Worker first = Worker.of(session);
    workers.add(first);
    Object previousHandler = Signals.register("INT", this::interrupt);
    first.start();
    ended.acquireUninterruptibly();
    Signals.unregister("INT", previousHandler);
    if (workers.stream().anyMatch(worker -> worker.isAbandoned() && worker.isAlive())) {
      System.exit(0); // The JVM would wait for it.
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
