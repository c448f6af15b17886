package hashbang.reader.internal.kawa.ports;

import gnu.kawa.io.InPort;

/** What a Kawa port has decoded and still holds. */
final class PortBuffer {
  private PortBuffer() {}

  /** The whole buffer, including the characters that have been read. */
  static String text(InPort port) {
    return port.buffer == null ? "" : new String(port.buffer, 0, port.limit);
  }

  /** Whether the buffer still begins with the first character of the port's input. */
  static boolean holdsStart(InPort port) {
    String consumed = text(port).substring(0, port.pos);
    return port.getLineNumber() == 0
        ? port.getColumnNumber() == port.pos
        : (consumed + ".").lines().count() == port.getLineNumber() + 1;
  }
}
