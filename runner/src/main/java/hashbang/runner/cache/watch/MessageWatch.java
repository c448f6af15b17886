package hashbang.runner.cache.watch;

import gnu.kawa.io.OutPort;
import java.io.PrintStream;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Copies what the compiler and the reader print, so that each later run can print it too. */
final class MessageWatch extends Writer {
  private static final String UNREPEATABLE =
      "a warning that may not hold next time was printed as it was compiled";

  private final OutPort errors = OutPort.errDefault();
  private final OutPort copying = new CopyingPort();
  private final PrintStream systemErrors = System.err;
  private final StringBuilder copy = new StringBuilder();
  private final Object savedPort;
  private final Obstacles obstacles;

  MessageWatch(Obstacles obstacles) {
    this.obstacles = obstacles;
    savedPort = OutPort.errLocation.setWithSave(copying);
    System.setErr(new WatchedErrors());
  }

  void stop() {
    copying.flush();
    OutPort.errLocation.setRestore(savedPort);
    if (System.err instanceof WatchedErrors) {
      System.setErr(systemErrors);
    }
  }

  String text() {
    return copy.toString();
  }

  @Override
  public void write(char[] text, int start, int length) {
    copy.append(text, start, length);
    errors.write(text, start, length);
  }

  @Override
  public void flush() {
    errors.flush();
  }

  @Override
  public void close() {
    flush();
  }

  /** Passes on messages and traces piece by piece, since the real port may rewrite them. */
  private final class CopyingPort extends OutPort {
    CopyingPort() {
      super(MessageWatch.this, false, true);
    }

    @Override
    public CopyingPort append(CharSequence text) {
      flush();
      copy.append(text);
      errors.append(text);
      return this;
    }

    @Override
    public CopyingPort append(char c) {
      return append(String.valueOf(c));
    }

    @Override
    public void println(@Nullable Object line) {
      flush();
      copy.append(line).append(System.lineSeparator());
      errors.println(line);
    }
  }

  /** Notices output that bypasses Kawa's port, such as a warning about a manifest. */
  private final class WatchedErrors extends PrintStream {
    WatchedErrors() {
      super(systemErrors, true);
    }

    @Override
    public void write(int b) {
      obstacles.addHere(UNREPEATABLE);
      super.write(b);
    }

    @Override
    public void write(byte[] bytes, int start, int length) {
      obstacles.addHere(UNREPEATABLE);
      super.write(bytes, start, length);
    }
  }
}
