package hashbang.reader.internal.kawa.install;

import gnu.expr.Compilation;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.kawa.lispexpr.ReaderDispatchMisc;
import gnu.mapping.Values;
import hashbang.reader.ReaderDirective;
import hashbang.reader.internal.kawa.ports.Compilations;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.PortCharacters;
import hashbang.reader.internal.routing.CallbackErrors;
import hashbang.reader.internal.scan.MissingSpace;
import hashbang.reader.internal.syntax.DirectiveNames;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code #!name} with its reader directive, or if it has none, with the reader macro that
 * Hashbang replaced.
 */
final class HashbangNameReader {
  private HashbangNameReader() {}

  /**
   * Reads from just after the {@code #!} at {@code start}. Returns {@code Values.empty} if the
   * construct counts as whitespace.
   */
  static @Nullable Object read(CurrentRead read, Position start, int label, ReadTableEntry previous)
      throws IOException, Fault {
    LispReader reader = read.reader();
    PortCharacters input = new PortCharacters(reader.getPort());
    String written = input.peekName();
    String name = read.foldsCase() ? written.toLowerCase(Locale.ROOT) : written;
    // The compilation is found by its port, not its reader, since a reader directive may call
    // "read" on its source.
    Compilation source = Compilations.reading(reader.getPort());
    Optional<ReaderDirective> defined =
        read.router().readerDirective(name, source == null ? null : source.getMessages());
    if (defined.isEmpty()) {
      // Only Kawa's own macro surely rejects a name with a colon. Another's may accept it.
      if (previous instanceof ReaderDispatchMisc && MissingSpace.isIn(written)) {
        while (!input.atLineEnd()) {
          input.read(); // Otherwise the next read would take the rest of the line for code.
        }
        throw MissingSpace.fault(start, written);
      }
      if (previous instanceof ReaderDispatchMisc
          && !name.isEmpty()
          && !DirectiveNames.isKawas(name)) {
        Optional<String> meant = read.router().nameLike(name);
        if (meant.isPresent()) {
          reader.getPort().skip(written.length());
          reader.error(
              "unknown named constant #!" + written + "; did you mean #!" + meant.get() + "?");
          return null;
        }
      }
      return previous.read(reader, '!', -1, label);
    }
    reader.getPort().skip(written.length());
    Object value;
    try {
      value = defined.get().read(reader.getPort());
    } catch (Throwable thrown) {
      throw CallbackErrors.at(start, "#!" + name + " failed", thrown);
    }
    if (!(value instanceof Values<?> values)) {
      if (read.isCompiled()) {
        giveBackLineEnd(reader.getPort());
      }
      return reader.bindSharedObject(label, value);
    } else if (values.size() > 0) {
      throw new Fault(
          start, "#!" + name + " gave " + values.size() + " values, but may give only one or none");
    }
    return Values.empty;
  }

  /**
   * Unreads a line end that the reader directive consumed. Otherwise Kawa would take a {@code [} or
   * {@code :} on the next line for a postfix, and the REPL would wait for another line.
   */
  private static void giveBackLineEnd(InPort port) throws IOException {
    if (port.pos > 0 && port.buffer[port.pos - 1] == '\n') {
      port.unread();
    }
  }
}
