package hashbang.runner.jvm;

import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Ends a {@link SecondJvm} when its parent is killed by a signal that can't be passed on. */
final class ParentWatchdog {
  private static final int KILLED = 128 + 9;
  private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(200);

  private ParentWatchdog() {}

  static void endWith(long parent) {
    Runnable watch =
        () -> {
          while (descendsFrom(parent)) {
            LockSupport.parkNanos(PAUSE);
          }
          Runtime.getRuntime().halt(KILLED);
        };
    // The thread is outside the script's thread group, which the script may count or interrupt.
    ThreadGroup system = Thread.currentThread().getThreadGroup().getParent();
    Thread thread = new Thread(system, watch, "hashbang parent watch");
    thread.setDaemon(true);
    thread.start();
  }

  /** A killed process counts as alive until it is reaped, but it loses its children at once. */
  private static boolean descendsFrom(long id) {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != id) {
      ancestor = ancestor.get().parent();
    }
    return ancestor.isPresent();
  }
}
