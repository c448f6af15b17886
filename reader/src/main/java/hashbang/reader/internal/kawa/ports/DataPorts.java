package hashbang.reader.internal.kawa.ports;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.internal.encoding.BadByte;
import hashbang.reader.internal.encoding.EncodingDeclaration;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.encoding.StrictDecoder;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.scan.Scanner;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The encoding of the ports that a program reads with {@code read}. These belong to the program, so
 * they stay as Kawa made them until their content names an encoding.
 */
public final class DataPorts {
  private DataPorts() {}

  /**
   * Skips a byte-order mark and decodes the rest as the mark says. It is called after the port's
   * first character has been read, and returns whether there was a mark.
   */
  public static boolean obeyMark(InPort port, Router router) throws IOException {
    Optional<OriginalBytes> bytes = OriginalBytes.under(port);
    boolean isMark = port.buffer[0] == Encodings.BYTE_ORDER_MARK;
    if (bytes.isPresent() && (isMark || bytes.get().startsWithMark())) {
      port.pos = 0;
      continueFrom(decoder(bytes.get(), UTF_8), port, router);
    } else if (isMark) {
      port.incrLineNumber(0, port.pos); // The line starts after the mark.
    } else {
      return false;
    }
    return true;
  }

  /**
   * Switches a character port to the encoding that a directive on line 1 or 2 names. It is called
   * just after a {@code #!}, and looks ahead because a declaration also covers the text before it.
   */
  public static void obeyDirectives(InPort port, Router router, Predicate<DirectiveValue> counts)
      throws IOException {
    Optional<OriginalBytes> bytes =
        port.getLineNumber() < 2 ? OriginalBytes.under(port) : Optional.empty();
    if (bytes.isEmpty() || !PortBuffer.holdsStart(port)) {
      return;
    }
    String text = PortBuffer.text(port);
    for (EncodingDeclaration declaration : Scanner.declarations(router, text.getBytes(UTF_8))) {
      if (declaration.value() != null && counts.test(declaration.value())) {
        Reader decoder = decoder(bytes.get(), declaration.charset());
        try {
          skipHashbangs(decoder, text.substring(0, port.pos).split("#!", -1).length - 1);
        } catch (BadByte bad) {
          throw CurrentRead.on(port, router).error(bad);
        }
        continueFrom(decoder, port, router);
        return;
      }
    }
  }

  /** Sets the encoding of a byte port, such as standard input, if it has read only ASCII so far. */
  static void declared(InPort port, Charset charset) {
    if (port instanceof BinaryInPort bytes
        && bytes.getCharset() == null
        && Encodings.extendsAscii(charset)) {
      bytes.setCharset(charset);
    }
  }

  /**
   * Returns the next character of a directive when the port reports the end of the file, perhaps
   * wrongly. Kawa's byte port does that at a byte that doesn't decode, and when a surrogate pair
   * won't fit into its buffer.
   */
  static int peekPastEnd(InPort port) throws IOException {
    if (port.getClass() != BinaryInPort.class
        || !(port instanceof BinaryInPort bytes)
        || bytes.getCharset() == null
        || bytes.peekByte() < 0) {
      return Characters.END;
    }
    if (port.limit == port.buffer.length - 1) {
      int column = port.getColumnNumber();
      port.buffer[port.limit++] = ' '; // Kawa makes room in the buffer only once it is full.
      port.incrLineNumber(0, ++port.pos - column);
    }
    int c = port.peek();
    if (c == Characters.END) {
      throw new BadByte(bytes.peekByte(), bytes.getCharset());
    }
    return c;
  }

  /**
   * Throws if a directive contains a byte that doesn't decode. Kawa's character port silently
   * replaces such a byte with U+FFFD.
   */
  public static void checkDecoded(InPort port, Directive directive) throws IOException, Fault {
    int replaced = directive.text().indexOf(Encodings.REPLACEMENT);
    Optional<OriginalBytes> bytes = replaced < 0 ? Optional.empty() : OriginalBytes.under(port);
    if (bytes.isPresent()) {
      Position at = Position.in(directive, replaced);
      String lineOfText = directive.text().split("\n", -1)[at.line() - directive.line()];
      Optional<Byte> bad = bytes.get().badByteOn(at.line(), lineOfText);
      if (bad.isPresent()) {
        throw new Fault(at, Encodings.undecodable(bad.get(), UTF_8));
      }
    }
  }

  private static Reader decoder(OriginalBytes bytes, Charset charset) {
    return new StrictDecoder(new byte[0], bytes, source -> charset);
  }

  /**
   * Skips past the first {@code count} occurrences of {@code #!}. They are counted in place of
   * characters, because the text that has been read may have another length in the new encoding.
   */
  private static void skipHashbangs(Reader text, int count) throws IOException {
    for (int left = count, previous = 0; left > 0 && previous != Characters.END; ) {
      int c = text.read();
      left -= previous == '#' && c == '!' ? 1 : 0;
      previous = c;
    }
  }

  /**
   * Makes the port read from {@code decoder} from now on. What has been read stays in the buffer,
   * so a mark that the program has set is still valid.
   */
  private static void continueFrom(Reader decoder, InPort port, Router router) {
    port.limit = port.pos;
    KawaInternals.readerOf(port)
        .set(
            new FilterReader(decoder) {
              @Override
              public int read(char[] out, int offset, int length) throws IOException {
                try {
                  return super.read(out, offset, length);
                } catch (BadByte bad) {
                  throw CurrentRead.on(port, router).error(bad);
                }
              }
            });
  }
}
