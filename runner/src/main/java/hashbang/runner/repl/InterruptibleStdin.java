package hashbang.runner.repl;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;

/**
 * Standard input whose reads Ctrl-C can end. A helper thread makes each blocking read, and only
 * when input is wanted, so that a child process can read the terminal at other times.
 */
final class InterruptibleStdin extends InputStream {
  /** Equals JLine's {@code READ_EXPIRED}. */
  static final int TIMED_OUT = -2;

  private final InputStream source;
  private byte[] bytes = {};
  private int next;
  private boolean filling;

  /** An end of file is returned only once, since on a terminal more input may follow it. */
  private boolean atEnd;

  InterruptibleStdin(InputStream source) {
    this.source = source;
  }

  /** The next byte, -1, or {@link #TIMED_OUT}. A timeout of 0 waits for ever. */
  synchronized int read(long timeoutMillis, boolean peek) throws InterruptedIOException {
    long deadline = System.nanoTime() + MILLISECONDS.toNanos(timeoutMillis);
    while (!EvalThread.callerIsCancelled()) {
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
      if (!filling) {
        Thread filler = new Thread(null, this::fill, "stdin", 0, false);
        filler.setDaemon(true);
        filler.start();
        filling = true;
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
    EvalThread.checkCancelled();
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

  /** The next line with its newline, or "" at the end of the input. */
  String readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int b = 0; b != '\n' && (b = read(0, false)) >= 0; ) {
        line.write(b);
      }
    } catch (InterruptedIOException cancelled) {
      throw new EvalThread.Cancelled();
    }
    return line.toString(Charset.defaultCharset());
  }

  synchronized void dropBuffered() {
    next = bytes.length;
  }

  /** Makes each waiting thread check whether it has been cancelled. */
  synchronized void wakeReaders() {
    notifyAll();
  }

  private void fill() {
    byte[] buffer = new byte[8192];
    int count;
    try {
      count = source.read(buffer);
    } catch (IOException hungUp) {
      count = -1;
    }
    synchronized (this) {
      bytes = Arrays.copyOf(buffer, Math.max(count, 0));
      next = 0;
      atEnd = count < 0;
      filling = false;
      notifyAll();
    }
  }
}
