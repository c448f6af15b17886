package hashbang.runner.export.start;

import hashbang.runner.host.Machine;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Runs a program with the stack size that it has in a run, which a jar's manifest can't set. */
final class MainThread extends Thread {
  private final Runnable program;
  private final AtomicReference<Throwable> failure = new AtomicReference<>();

  private MainThread(Runnable program, long stack) {
    super(null, null, "main", stack);
    this.program = program;
  }

  /** Runs {@code program} to its end, and throws what it throws. */
  static void run(Runnable program, long stack) throws InterruptedException {
    if (wasChosenByUser()) {
      program.run();
      return;
    }
    MainThread thread = new MainThread(program, stack);
    thread.start();
    thread.join();
    if (thread.failure.get() instanceof Error error) {
      throw error;
    } else if (thread.failure.get() instanceof RuntimeException exception) {
      throw exception;
    }
  }

  @Override
  public void run() {
    try {
      program.run();
    } catch (Error | RuntimeException e) {
      failure.set(e); // The JVM fails only if its own main thread throws.
    }
  }

  /** Whether java was given a stack size. The management API is slow to load, and may be absent. */
  private static boolean wasChosenByUser() {
    List<String> options = new ArrayList<>();
    for (String word : ProcessHandle.current().info().arguments().orElse(new String[0])) {
      if (word.equals("-jar")) {
        break;
      }
      options.add(word);
    }
    for (String name : List.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")) {
      options.add(Machine.actual().variable(name).orElse(""));
    }
    String all = String.join(" ", options);
    return all.contains("-Xss") || all.contains("-XstartOnFirstThread");
  }
}
