package hashbang.runner.jvm;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends a {@link SecondJvm} whose parent was killed, by a signal that can't be passed on. */
final class Orphan {
  private static final int KILLED = 128 + 9;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

  private Orphan() {}

  static void endWith(long parent) {
    Runnable watch =
        () -> {
          while (descendsFrom(parent)) {
            LockSupport.parkNanos(PAUSE);
          }
          Runtime.getRuntime().halt(KILLED);
        };
    // Outside the script's group of threads, which it may count or interrupt.
    ThreadGroup system = Thread.currentThread().getThreadGroup().getParent();
    Thread thread = new Thread(system, watch, "hashbang parent watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** A dead process counts as alive until it is waited for, but loses its children at once. */
  private static boolean descendsFrom(long id) {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != id) {
      ancestor = ancestor.get().parent();
    }
    return ancestor.isPresent();
  }
}
