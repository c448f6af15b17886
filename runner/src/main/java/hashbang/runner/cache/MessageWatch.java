package hashbang.runner.cache;

import gnu.kawa.io.OutPort;
import java.io.PrintStream;
import java.io.Writer;

/** Copies what the compiler and the reader print, so that each later run can print it too. */
final class MessageWatch extends Writer {
  private final OutPort errors = OutPort.errDefault();
  private final OutPort copying = new OutPort(this, false, true);
  private final PrintStream systemErrors = System.err;
  private final StringBuilder copy = new StringBuilder();
  private final Object savedPort;
  private boolean printedElsewhere;

  MessageWatch() {
    savedPort = OutPort.errLocation.setWithSave(copying);
    System.setErr(new Noticing());
  }

  void stop() {
    copying.flush();
    OutPort.errLocation.setRestore(savedPort);
    if (System.err instanceof Noticing) {
      System.setErr(systemErrors);
    }
  }

  String text() throws Uncacheable {
    if (printedElsewhere) {
      throw new Uncacheable("a warning that may not hold next time was printed as it was compiled");
    }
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

  /** Manifests and libraries print here, and not on Kawa's port. */
  private final class Noticing extends PrintStream {
    Noticing() {
      super(systemErrors, true);
    }

    @Override
    public void write(int b) {
      printedElsewhere = true;
      super.write(b);
    }

    @Override
    public void write(byte[] bytes, int start, int length) {
      printedElsewhere = true;
      super.write(bytes, start, length);
    }
  }
}
