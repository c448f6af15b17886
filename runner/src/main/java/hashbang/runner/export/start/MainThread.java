package hashbang.runner.export.start;

import gnu.mapping.WrappedException;
import hashbang.runner.host.Machine;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;

/** Runs a program with the stack size that it has in a run, which a jar's manifest can't set. */
final class MainThread {
  private MainThread() {}

  /** Runs {@code program} to its end, and throws what it throws, so that the JVM fails too. */
  static void run(Runnable program, long stack) throws InterruptedException {
    if (isChosenByUser()) {
      program.run();
      return;
    }
    FutureTask<?> task = new FutureTask<>(program, null);
    new Thread(null, task, "main", stack).start();
    try {
      task.get();
    } catch (ExecutionException e) {
      WrappedException.rethrow(e.getCause());
    }
  }

  /** Whether java was given a stack size. The management API is slow to load, and may be absent. */
  private static boolean isChosenByUser() {
    String[] arguments = ProcessHandle.current().info().arguments().orElse(new String[0]);
    return Stream.concat(
            Stream.of(arguments).takeWhile(word -> !word.equals("-jar")),
            Stream.of("JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
                .flatMap(name -> Machine.actual().variable(name).stream()))
        .anyMatch(text -> text.contains("-Xss") || text.contains("-XstartOnFirstThread"));
  }
}
