package hashbang.reader;

import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.mapping.Values;
import gnu.text.Lexer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * What happens around a top-level form. Kawa announces neither a new source nor a finished form, so
 * the read table's entries for the characters that start one come through here.
 */
final class TopLevel {
  private TopLevel() {}

  /** A cheap first test. It also holds just after a quote or another prefix. */
  static boolean outsideLists(Lexer in) {
    return in.getPort().readState == ' ';
  }

  static @Nullable Object read(
      LispReader reader, ReadTableEntry entry, int ch, int count, int label) throws IOException {
    boolean compiling = PortSource.compilationOf(reader) != null;
    if (compiling ? Redecoding.takeOverSource(reader) : Redecoding.takeOverData(reader, ch)) {
      return Values.empty; // Kawa reads the character again, now rightly decoded.
    }
    if (ch == Encodings.BYTE_ORDER_MARK
        && reader.getLineNumber() == 0
        && reader.getColumnNumber() == 1) {
      reader.getPort().incrLineNumber(0, reader.getPort().pos); // The line starts after the mark.
      return Values.empty;
    }
    if (!compiling || ch == ';' || (ch == '#' && reader.peek() == '!')) {
      return entry.read(reader, ch, count, label);
    }
    PortSource source = new PortSource(reader);
    DirectiveUses uses = source.directiveUses();
    if (!uses.enterForm()) {
      return entry.read(reader, ch, count, label);
    }
    try {
      return uses.applyTo(entry.read(reader, ch, count, label), source);
    } catch (Fault fault) {
      throw source.error(fault);
    } finally {
      uses.leaveForm();
    }
  }
}
