package hashbang.runner.repl;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import gnu.mapping.Environment;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The thread that reads and evaluates forms, and the steps by which Ctrl-C cancels one. The static
 * methods act on the calling thread, and have no effect on threads that a program has started.
 */
final class EvalThread extends Thread {
  private static final int TICK_MILLIS = 50;
  private static final int TICKS_BEFORE_STOPPING = 5;
  private static final int TICKS_BEFORE_ABANDONING = 20;

  private final Object lock = new Object();
  private Runnable successorTask = () -> {};

  /** Identifies the Ctrl-C that has yet to take effect, if there is one. */
  private volatile @Nullable Object request;

  private volatile boolean stopPending;
  private volatile boolean abandoned;
  private volatile @Nullable EvalThread successor;
  private boolean shielded;

  /** Ends the running form. It is an Error so that handlers for Exception don't catch it. */
  static final class Cancelled extends Error {
    private static final long serialVersionUID = 1;

    Cancelled() {
      super("interrupted", null, false, false);
    }
  }

  EvalThread(Runnable task, String name) {
    super(task, name);
  }

  /** Sets what the thread that replaces this one will run, should this one be abandoned. */
  void setSuccessorTask(Runnable task) {
    successorTask = task;
  }

  /**
   * Saves the values of parameters and of Kawa's other thread-local settings for the successor.
   * Only creating a thread copies them all, so this creates the successor in advance.
   */
  void prepareSuccessor() {
    // Kawa would also copy the current environment, which modifies it, so it gets an empty one.
    Environment current = Environment.setSaveCurrent(Environment.make());
    try {
      successor = new EvalThread(successorTask, "repl");
    } finally {
      Environment.restoreCurrent(current);
    }
  }

  /** The unstarted thread that {@link #prepareSuccessor} last created. */
  EvalThread successor() {
    return requireNonNull(successor);
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /**
   * Ends the running form: interrupts this thread, then stops it, and at last abandons it.
   *
   * @param wake ends the thread's wait for input
   * @return false if the thread was abandoned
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
    boolean stopped = false;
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
        } else if (ticks >= TICKS_BEFORE_STOPPING && !stopped && !isInitialisingClass()) {
          stopped = true;
          tryStop();
        }
      }
    }
  }

  /** Called between forms. Ends any cancellation, and returns whether there was one. */
  boolean clearCancellation() {
    synchronized (lock) {
      boolean cancelled = request != null;
      if (!abandoned) {
        request = null;
        stopPending = false;
        shielded = false;
        Thread.interrupted();
      }
      return cancelled;
    }
  }

  /** Whether the calling thread must give up waiting for input. */
  static boolean callerIsCancelled() {
    return currentThread() instanceof EvalThread thread && thread.request != null;
  }

  static boolean callerIsAbandoned() {
    return currentThread() instanceof EvalThread thread && thread.abandoned;
  }

  /** Throws {@link Cancelled} if the calling thread has been cancelled. */
  static void checkCancelled() {
    if (callerIsAbandoned()) {
      pause(); // Slows down a loop that catches the error and reads again.
    }
    if (callerIsCancelled()) {
      throw new Cancelled();
    }
  }

  /**
   * Throws {@link Cancelled} in place of {@code Thread.stop}, which fails from Java 20. It throws
   * only once for each Ctrl-C, so that the form's clean-up code can still print.
   */
  static void checkStopped() {
    if (currentThread() instanceof EvalThread thread && thread.stopPending && !thread.shielded) {
      thread.stopPending = false;
      throw new Cancelled();
    }
  }

  /**
   * Runs {@code body} with a shield on or off. A shielded thread is not interrupted, stopped or
   * abandoned, so its code must poll {@link #callerIsCancelled}. Nested calls must alternate.
   */
  static <T> T withShield(boolean shield, Supplier<T> body) {
    if (!(currentThread() instanceof EvalThread thread)) {
      return body.get();
    }
    thread.setShielded(shield);
    try {
      return body.get();
    } finally {
      thread.setShielded(!shield);
    }
  }

  private void setShielded(boolean shield) {
    synchronized (lock) {
      shielded = shield;
      Thread.interrupted();
    }
  }

  @SuppressWarnings({"deprecation", "removal"}) // Only Thread.stop can end a busy loop.
  private void tryStop() {
    try {
      stop();
    } catch (UnsupportedOperationException | NoSuchMethodError fromJava20) {
      stopPending = true;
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
