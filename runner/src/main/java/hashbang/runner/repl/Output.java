package hashbang.runner.repl;

import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.WriterManager;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.Charset;

/** The ports that a worker prints on. */
record Output(OutPort out, OutPort err, boolean outIsStandard, boolean errIsStandard) {
  /** Makes standard output and error end a cancelled form, and ignore an abandoned one. */
  static void guard() {
    System.setOut(guarded(System.out, "stdout"));
    System.setErr(guarded(System.err, "stderr"));
  }

  @SuppressWarnings("ReferenceEquality") // A script may have chosen other ports.
  static Output current() {
    OutPort out = OutPort.outDefault();
    OutPort err = OutPort.errDefault();
    return new Output(out, err, out == OutPort.getSystemOut(), err == OutPort.getSystemErr());
  }

  /**
   * Gives the calling thread new ports, since an abandoned one may yet fill these ones' buffers.
   */
  @SuppressWarnings("ReferenceEquality") // A port that the program has chosen stays.
  Output replace() {
    Output fresh =
        new Output(
            outIsStandard ? replace(out, System.out, "/dev/stdout") : out,
            errIsStandard ? replace(err, System.err, "/dev/stderr") : err,
            outIsStandard,
            errIsStandard);
    if (OutPort.outDefault() == out) {
      OutPort.setOutDefault(fresh.out);
    }
    if (OutPort.errDefault() == err) {
      OutPort.setErrDefault(fresh.err);
    }
    return fresh;
  }

  boolean isOpen() {
    return out.isOpen() && err.isOpen();
  }

  /** Ends whatever was being printed, and the line on which the terminal has shown {@code ^C}. */
  void sayInterrupted(String message) {
    try {
      out.flush();
    } catch (RuntimeException stoppedInMidChange) {
      // What it held is dropped with the rest of the form's output.
    }
    out.clearBuffer(); // Forgets the lists that were open.
    err.clearBuffer();
    err.println();
    err.println(message);
    err.flush();
  }

  private static OutPort replace(OutPort old, PrintStream stream, String path) {
    // Kawa would flush the old port at exit, and has no public way to forget one but to close it.
    try {
      Field registration = OutPort.class.getDeclaredField("unregisterRef");
      registration.setAccessible(true);
      WriterManager.instance.unregister((WriterManager.WriterRef) registration.get(old));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this version of Kawa is not supported", e);
    }
    return BinaryOutPort.makeStandardPort(stream, path);
  }

  private static PrintStream guarded(PrintStream stream, String name) {
    String encoding =
        System.getProperty(name + ".encoding", System.getProperty("sun." + name + ".encoding"));
    return new PrintStream(
        new Gate(stream),
        true,
        encoding != null && Charset.isSupported(encoding)
            ? Charset.forName(encoding)
            : Charset.defaultCharset());
  }

  private static final class Gate extends OutputStream {
    private final PrintStream stream;

    Gate(PrintStream stream) {
      this.stream = stream;
    }

    @Override
    public void write(int b) {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      Worker.unwindIfForced();
      if (!Worker.callerIsAbandoned()) {
        stream.write(bytes, offset, length);
        stream.flush();
      }
    }
  }
}
