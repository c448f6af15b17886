package hashbang.runner.repl;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;

/**
 * Standard input, for which a thread can stop waiting. A thread of its own does the reading that
 * can't be interrupted, and only on demand, so that a child process can have the terminal.
 */
final class Keyboard extends InputStream {
  static final int TIMED_OUT = -2;

  private final InputStream source;
  private byte[] bytes = {};
  private int next;
  private boolean wanted;

  /** On a terminal, more may follow an end of file. */
  private boolean atEnd;

  Keyboard(InputStream source) {
    this.source = source;
    Thread pump = new Thread(null, this::pump, "keyboard", 0, false);
    pump.setDaemon(true);
    pump.start();
  }

  /** The next byte, -1, or {@link #TIMED_OUT}. A timeout of 0 is none. */
  synchronized int read(long timeoutMillis, boolean peek) throws InterruptedIOException {
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(timeoutMillis);
    while (!Worker.callerIsCancelled()) {
      if (next < bytes.length) {
        return bytes[peek ? next : next++] & 0xff;
      } else if (atEnd) {
        atEnd = peek;
        return -1;
      }
      long left = timeoutMillis > 0 ? deadline - System.nanoTime() : Long.MAX_VALUE;
      if (left <= 0) {
        return TIMED_OUT;
      }
      if (!wanted) {
        wanted = true;
        notifyAll();
      }
      try {
        NANOSECONDS.timedWait(this, left);
      } catch (InterruptedException interrupted) {
        break;
      }
    }
    throw new InterruptedIOException();
  }

  @Override
  public int read() throws InterruptedIOException {
    Worker.checkCancelled();
    return read(0, false);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws InterruptedIOException {
    int count = 0;
    while (count < length && (count == 0 || available() > 0)) {
      int b = read();
      if (b < 0) {
        return -1;
      }
      into[offset + count++] = (byte) b;
    }
    return count;
  }

  @Override
  public synchronized int available() {
    return bytes.length - next;
  }

  synchronized void dropTypedAhead() {
    next = bytes.length;
  }

  /** Has waiting threads look whether they are cancelled. */
  synchronized void wake() {
    notifyAll();
  }

  private void pump() {
    byte[] buffer = new byte[8192];
    try {
      while (true) {
        awaitDemand();
        int count = readSource(buffer);
        synchronized (this) {
          bytes = Arrays.copyOf(buffer, Math.max(count, 0));
          next = 0;
          atEnd = count < 0;
          wanted = false;
          notifyAll();
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void awaitDemand() throws InterruptedException {
    while (!wanted) {
      wait();
    }
  }

  private int readSource(byte[] buffer) {
    try {
      return source.read(buffer);
    } catch (IOException hungUp) {
      return -1;
    }
  }
}
