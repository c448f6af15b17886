package hashbang.runner.boot;

import gnu.kawa.io.OutPort;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Ends the program when its output can't be written. Java's own {@code System.out} would go on. */
public final class StandardOutput extends OutputStream {
  /** The status of a process that {@code SIGPIPE} has killed. */
  private static final int CLOSED_PIPE = 128 + 13;

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile boolean hasFailed;

  private StandardOutput() {}

  /** Replaces the standard streams. This must be called before Kawa makes its ports for them. */
  public static void install() {
    System.setOut(printing(new StandardOutput(), "stdout"));
    System.setErr(printing(new LastingError(), "stderr"));
  }

  private static PrintStream printing(OutputStream out, String name) {
    return new PrintStream(new BufferedOutputStream(out), true, charsetOf(name));
  }

  /** The encoding that the JVM has chosen for {@code stdout} or {@code stderr}. */
  public static Charset charsetOf(String stream) {
    String name =
        System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding"));
    return name != null && Charset.isSupported(name)
        ? Charset.forName(name)
        : Charset.defaultCharset();
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      if (!hasFailed) {
        out.write(bytes, offset, length);
      }
    } catch (IOException e) {
      hasFailed = true;
      boolean isClosedPipe = isClosedPipe(e);
      if (!isClosedPipe) {
        printing(new LastingError(), "stderr")
            .println("hashbang: can't write to standard output: " + e.getMessage());
      }
      end(isClosedPipe ? CLOSED_PIPE : 1);
    }
  }

  /** If the shell had closed the output, its descriptor is now one of the JVM's own files. */
  @Override
  public void close() throws IOException {
    if (!hasFailed) {
      out.close();
    }
  }

  /** Java has no error numbers, so this breaks a pipe of its own and compares the messages. */
  private static boolean isClosedPipe(IOException failure) {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), failure.getMessage());
    }
  }

  /**
   * Exits without letting this thread go on. It may hold locks that a shutdown hook needs, so it
   * closes Kawa's ports itself, and the other hooks get a limited time.
   */
  private static void end(int status) {
    Runtime runtime = Runtime.getRuntime();
    try {
      runtime.addShutdownHook(new Thread());
    } catch (IllegalStateException alreadyExiting) {
      runtime.halt(status);
    }
    CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS).execute(() -> runtime.halt(status));
    OutPort.runCleanups();
    System.exit(status);
  }

  /** Standard error, which stays open: at the exit, Kawa closes it before it flushes the output. */
  private static final class LastingError extends FileOutputStream {
    LastingError() {
      super(FileDescriptor.err);
    }

    @Override
    public void close() {}
  }
}
