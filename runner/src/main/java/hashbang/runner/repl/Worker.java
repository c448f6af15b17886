package hashbang.runner.repl;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import gnu.mapping.Environment;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread that reads and runs forms, and the steps by which Ctrl-C brings it back to the prompt.
 * The static methods concern the calling thread, and do nothing special on a program's own threads.
 */
final class Worker extends Thread {
  private static final int TICK_MILLIS = 50;
  private static final int TICKS_BEFORE_FORCE = 5;
  private static final int TICKS_BEFORE_ABANDONING = 20;

  private volatile Runnable session;
  private final Object lock = new Object();

  /** Stands for the Ctrl-C that has yet to take effect. */
  private volatile @Nullable Object request;

  private volatile boolean mustUnwind;
  private volatile boolean abandoned;
  private volatile @Nullable Worker successor;
  private boolean shielded;

  /** Unwinds a form. It is an error so that handlers of exceptions let it pass. */
  static final class Cancelled extends Error {
    private static final long serialVersionUID = 1;

    Cancelled() {
      super("interrupted", null, false, false);
    }
  }

  /** An unstarted worker that inherits all from the calling thread. */
  Worker(Runnable session) {
    super("repl");
    this.session = session;
  }

  /** An unstarted worker with the calling thread's settings, except for its environment. */
  static Worker of(Runnable session) {
    // Kawa copies the current environment for each new thread, and changes it as it does so.
    Environment current = Environment.setSaveCurrent(Environment.make());
    try {
      return new Worker(session);
    } finally {
      Environment.restoreCurrent(current);
    }
  }

  @Override
  public void run() {
    session.run();
  }

  /** Goes on with another task, which is also what its successors will run. */
  void turnTo(Runnable task) {
    session = task;
    task.run();
  }

  /**
   * Records the values of parameters and of Kawa's other settings, which belong to the thread. The
   * only way to copy them all is to make a thread, so this makes the successor in advance.
   */
  void saveSettings() {
    successor = of(session);
  }

  /** An unstarted worker with the settings that were last saved. */
  Worker successor() {
    return requireNonNull(successor);
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /**
   * Interrupts this worker, then forces it, then abandons it, as far as is needed.
   *
   * @param wake ends a wait for input
   * @return false if it was abandoned
   */
  boolean cancel(Runnable wake) {
    Object mine = new Object();
    synchronized (lock) {
      if (request != null || successor == null) {
        return true;
      }
      request = mine;
      if (!shielded) {
        interrupt();
      }
    }
    wake.run();
    boolean forced = false;
    for (int ticks = 0; ; ) {
      pause();
      synchronized (lock) {
        if (!mine.equals(request) || !isAlive()) {
          return true;
        }
        ticks = shielded ? 0 : ticks + 1;
        if (ticks > TICKS_BEFORE_ABANDONING) {
          abandoned = true;
          return false;
        } else if (ticks >= TICKS_BEFORE_FORCE && !forced && !isInitialisingClass()) {
          forced = true;
          force();
        }
      }
    }
  }

  /** Says that this worker is between forms, and returns whether it has been cancelled. */
  boolean acknowledge() {
    synchronized (lock) {
      boolean cancelled = request != null;
      if (!abandoned) {
        request = null;
        mustUnwind = false;
        shielded = false;
        Thread.interrupted();
      }
      return cancelled;
    }
  }

  /** Whether the calling thread must give up waiting for input. */
  static boolean callerIsCancelled() {
    return currentThread() instanceof Worker worker && worker.request != null;
  }

  static boolean callerIsAbandoned() {
    return currentThread() instanceof Worker worker && worker.abandoned;
  }

  /** Unwinds the calling thread if it has been cancelled. */
  static void checkCancelled() {
    if (callerIsAbandoned()) {
      pause(); // It may catch the error and ask again, for ever.
    }
    if (callerIsCancelled()) {
      throw new Cancelled();
    }
  }

  /**
   * Does, once, what {@code Thread.stop} was refused. The thread's own clean-up may still print.
   */
  static void unwindIfForced() {
    if (currentThread() instanceof Worker worker && worker.mustUnwind && !worker.shielded) {
      worker.mustUnwind = false;
      throw new Cancelled();
    }
  }

  /** Runs code that must not be cut short, and that watches {@link #callerIsCancelled} itself. */
  static <T> T shielded(Supplier<T> body) {
    return withShield(true, body);
  }

  /** Runs the user's code from within shielded code. */
  static <T> T unshielded(Supplier<T> body) {
    return withShield(false, body);
  }

  private static <T> T withShield(boolean shield, Supplier<T> body) {
    if (!(currentThread() instanceof Worker worker)) {
      return body.get();
    }
    worker.setShielded(shield);
    try {
      return body.get();
    } finally {
      worker.setShielded(!shield);
    }
  }

  private void setShielded(boolean shield) {
    synchronized (lock) {
      shielded = shield;
      Thread.interrupted();
    }
  }

  @SuppressWarnings({"deprecation", "removal"}) // Nothing else ends a loop.
  private void force() {
    try {
      stop();
    } catch (UnsupportedOperationException | NoSuchMethodError withdrawn) {
      mustUnwind = true;
    }
  }

  /** A class whose initialiser is stopped can never be used. */
  private boolean isInitialisingClass() {
    return Arrays.stream(getStackTrace()).anyMatch(at -> at.getMethodName().equals("<clinit>"));
  }

  private static void pause() {
    Thread.interrupted();
    LockSupport.parkNanos(MILLISECONDS.toNanos(TICK_MILLIS));
  }
}
