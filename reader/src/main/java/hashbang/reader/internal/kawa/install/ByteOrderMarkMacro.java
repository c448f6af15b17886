package hashbang.reader.internal.kawa.install;

import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.mapping.Values;
import gnu.text.Lexer;
import hashbang.reader.internal.kawa.ports.DataPorts;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The reader macro for a character that, as a port's first, may be a byte-order mark. */
final class ByteOrderMarkMacro extends ReadTableEntry {
  private final ReadTableEntry previous;
  private final Patch patch;

  ByteOrderMarkMacro(ReadTableEntry previous, Patch patch) {
    this.previous = previous;
    this.patch = patch;
  }

  @Override
  public int getKind() {
    return previous.getKind();
  }

  @Override
  public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
    InPort port = in.getPort();
    boolean isFirst = port.pos == 1 && port.getLineNumber() == 0 && port.getColumnNumber() == 1;
    return isFirst && patch.isInForce() && DataPorts.obeyMark(port, Installations.router())
        ? Values.empty
        : previous.read(in, ch, count, label);
  }
}
