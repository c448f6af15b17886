package hashbang.reader.internal.kawa.ports;

import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import hashbang.reader.internal.syntax.DirectiveNames;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import java.io.IOException;

/** The characters of a Kawa port. It never waits for a character beyond the one asked for. */
public final class PortCharacters implements Characters {
  private final InPort port;

  public PortCharacters(InPort port) {
    this.port = port;
  }

  /** Reads one construct. */
  public interface Reading<T> {
    T run() throws IOException, Fault;
  }

  /**
   * Runs {@code reading} with the REPL's continuation prompt, and without the port keeping the
   * whole of the current line, which may be far past every limit.
   */
  public <T> T readUnbounded(Reading<T> reading) throws IOException, Fault {
    char state = port.readState;
    port.readState = '!';
    port.setKeepFullLines(false);
    try {
      return reading.run();
    } finally {
      port.readState = state;
      port.setKeepFullLines(keepsLines());
    }
  }

  @Override
  public int peek() throws IOException {
    if (followsCarriageReturn() && port.peek() == '\n' && !port.getConvertCR()) {
      port.skip();
    }
    int c = port.peek();
    if (c == END) {
      c = DataPorts.peekPastEnd(port);
    }
    return c == '\r' ? '\n' : c;
  }

  @Override
  public int read() throws IOException {
    int c = peek();
    if (c != END && port.read() == '\r' && port.pos < port.limit && port.buffer[port.pos] == '\n') {
      port.skip();
    }
    return c;
  }

  @Override
  public void readLine(StringBuilder text, int max) throws IOException {
    while (text.length() < max && !atLineEnd()) {
      // Within a line, reading changes only the port's offset, so its buffer can be copied in bulk.
      char[] buffer = port.buffer;
      int stop = Math.min(port.limit, port.pos + max - text.length());
      int end = port.pos;
      while (end < stop && buffer[end] != '\n' && buffer[end] != '\r') {
        end++;
      }
      text.append(buffer, port.pos, end - port.pos);
      port.pos = end;
    }
  }

  @Override
  public boolean startsWith(String ascii) throws IOException {
    // The characters that are skipped here must survive a refill of the buffer. A port that keeps
    // whole lines ensures that. Other ports need setSaveStart, which overwrites any mark that the
    // program has set.
    boolean saves = !keepsLines() && port.limit - port.pos < ascii.length();
    if (saves) {
      port.setSaveStart(port.pos);
    }
    int seen = 0;
    while (seen < ascii.length() && port.peek() == ascii.charAt(seen)) {
      port.skip();
      seen++;
    }
    port.pos -= seen;
    if (saves) {
      port.setSaveStart(-1);
    }
    return seen == ascii.length();
  }

  /**
   * The name that comes next, with the colon after it if there is one. It is cut short just past
   * the longest name. Consumes nothing.
   */
  public String peekName() throws IOException {
    boolean saves = !keepsLines() && port.limit - port.pos <= DirectiveNames.LONGEST + 1;
    if (saves) {
      port.setSaveStart(port.pos);
    }
    int seen = 0;
    for (int c = 0; c != ':' && seen <= DirectiveNames.LONGEST; seen++) {
      c = port.peek();
      if (c != ':' && !DirectiveNames.isPart(c)) {
        break;
      }
      port.skip();
    }
    port.pos -= seen;
    if (saves) {
      port.setSaveStart(-1);
    }
    return new String(port.buffer, port.pos, seen);
  }

  /** Kawa's byte ports can't grow their buffer once they decode, so they don't keep whole lines. */
  private boolean keepsLines() {
    return port.getClass() != BinaryInPort.class;
  }

  private boolean followsCarriageReturn() {
    return port.pos > 0 && port.buffer[port.pos - 1] == '\r';
  }
}
