package hashbang.runner.repl;

import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.OutPort;
import hashbang.runner.errors.ErrorPort;
import hashbang.runner.kawa.KawaFields;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;

/** The current output and error ports of an {@link EvalThread}. */
record OutputPorts(OutPort out, OutPort err, boolean outIsStandard, boolean errIsStandard) {
  /**
   * Wraps a stream: a stopped thread gets an error when it prints, and an abandoned one is muted.
   */
  static PrintStream cancellable(PrintStream stream, Charset charset) {
    OutputStream checked =
        new OutputStream() {
          @Override
          public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
          }

          @Override
          public void write(byte[] bytes, int offset, int length) {
            EvalThread.checkStopped();
            if (!EvalThread.callerIsAbandoned()) {
              stream.write(bytes, offset, length);
              stream.flush();
            }
          }
        };
    return new PrintStream(checked, true, charset);
  }

  @SuppressWarnings("ReferenceEquality") // A script may have chosen other ports.
  static OutputPorts current() {
    OutPort out = OutPort.outDefault();
    OutPort err = OutPort.errDefault();
    return new OutputPorts(out, err, out == OutPort.getSystemOut(), err == OutPort.getSystemErr());
  }

  /** Gives the calling thread new ports, since an abandoned thread may still write to these. */
  @SuppressWarnings("ReferenceEquality") // A port that the program has chosen stays.
  OutputPorts replace() {
    OutputPorts fresh =
        new OutputPorts(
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

  /** Ends any half-printed value, and prints the message below the terminal's {@code ^C}. */
  void printInterrupted(String message) {
    try {
      out.flush();
    } catch (RuntimeException corrupted) {
      // The thread was stopped while it changed the port's buffer, which is cleared below.
    }
    out.clearBuffer(); // Resets the pretty-printer's open lists.
    err.clearBuffer();
    err.println();
    err.println(message);
    err.flush();
  }

  private static OutPort replace(OutPort old, PrintStream stream, String path) {
    KawaFields.skipFlushAtExit(old);
    BinaryOutPort plain = BinaryOutPort.makeStandardPort(stream, path);
    return old instanceof ErrorPort brief ? brief.over(plain) : plain;
  }
}
