package hashbang.reader;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Puts a {@link SourceDecoder} under a port that Kawa has opened. Kawa has two kinds: byte ports
 * for scripts, {@code load} and {@code include}, which give up their stream; and character ports
 * for imports and {@code open-input-file}, whose file must be opened again.
 */
final class Redecoding {
  private Redecoding() {}

  /** Takes over source that is being compiled, just before the character that was last read. */
  static boolean takeOverSource(LispReader reader) throws IOException {
    InPort port = reader.getPort();
    boolean kawasPort = port.getClass() == BinaryInPort.class || port.getClass() == InPort.class;
    // The program may read the rest of standard input, so that port must stay.
    if (!kawasPort || port == InPort.inDefault() || KawaInternals.isInList(reader)) {
      return false;
    }
    LoadWatch.restoreEncoding();
    SourceDecoder decoder =
        port instanceof BinaryInPort bytes ? continuing(bytes, UTF_8) : reopening(reader);
    if (decoder == null) {
      return false;
    }
    SourcePort replacement = new SourcePort(decoder, reader);
    replacement.buffer = new char[port.buffer.length];
    replacement.readState = port.readState;
    KawaInternals.setPort(reader, replacement);
    while (replacement.pos < port.pos - 1 && replacement.peek() != Input.END) {
      // The peek may itself have passed the LF of a CRLF.
      if (replacement.pos < port.pos - 1) {
        replacement.skip();
      }
    }
    replacement.setLineNumber(port.getLineNumber());
    return true;
  }

  /** Takes over an included file before anything is read from it. */
  static void takeOverUnread(LispReader reader, Charset inherited) {
    if (reader.getPort().getClass() == BinaryInPort.class && reader.getPort().buffer == null) {
      KawaInternals.setPort(
          reader, new SourcePort(continuing((BinaryInPort) reader.getPort(), inherited), reader));
    }
  }

  /**
   * Takes over a file that is read as data, but only if it marks its encoding or names it in a
   * directive. Other data stays as Kawa reads it.
   */
  static boolean takeOverData(LispReader reader, int ch) throws IOException {
    InPort port = reader.getPort();
    if (port.getClass() != InPort.class || port.getLineNumber() > 1) {
      return false;
    }
    boolean mayBeMark =
        port.pos == 1
            && (ch == 0 || ch == Encodings.BYTE_ORDER_MARK || ch == Encodings.REPLACEMENT);
    SourceDecoder decoder =
        mayBeMark || (ch == '#' && port.peek() == '!') ? reopening(reader) : null;
    if (decoder == null) {
      return false;
    }
    if (!decoder.findEncoding()) {
      decoder.close();
      return false;
    }
    requireNonNull(KawaInternals.readerOf(port)).close();
    KawaInternals.setReader(port, new DataReader(decoder, port));
    int lineBreaks = port.getLineNumber();
    int column = port.getColumnNumber() - 1;
    // The text before this character may decode to another length, so it is found by position.
    port.incrLineNumber(-lineBreaks, 0);
    port.pos = 0;
    port.limit = 0;
    while ((port.getLineNumber() < lineBreaks || port.getColumnNumber() < column)
        && port.peek() != Input.END) {
      port.skip();
    }
    return true;
  }

  static void declare(InPort port, Charset charset) {
    if (port instanceof SourcePort source) {
      source.declare(charset);
    } else if (port instanceof BinaryInPort bytes
        && bytes.getCharset() == null
        && Encodings.extendsAscii(charset)) {
      bytes.setCharset(charset);
    }
  }

  /** On a byte port that wasn't taken over, an end with bytes left is a byte that didn't decode. */
  static void checkEnd(InPort port) throws IOException {
    if (port.getClass() == BinaryInPort.class
        && port instanceof BinaryInPort bytes
        && bytes.getCharset() != null
        && bytes.peekByte() >= 0) {
      throw error(
          new LispReader(port), new SourceDecoder.BadByte(bytes.peekByte(), bytes.getCharset()));
    }
  }

  /** On a character port that wasn't taken over, a byte that didn't decode became U+FFFD. */
  static void checkDecoded(InPort port, Directive directive) throws IOException, Fault {
    int replaced = directive.text().indexOf(Encodings.REPLACEMENT);
    File file = replaced < 0 || defaultReaderOf(port) == null ? null : fileOf(port);
    if (file != null) {
      try (Reader strict = new SourceDecoder(new byte[0], new FileInputStream(file), UTF_8)) {
        strict.transferTo(Writer.nullWriter());
      } catch (SourceDecoder.BadByte bad) {
        throw new Fault(
            directive.diagnostic(
                Diagnostic.Severity.ERROR, replaced, String.valueOf(bad.getMessage())),
            null);
      }
    }
  }

  static RuntimeException error(LispReader reader, SourceDecoder.BadByte bad) {
    PortSource source = new PortSource(reader);
    return source.error(new Fault(source.position(0), String.valueOf(bad.getMessage())));
  }

  private static SourceDecoder continuing(BinaryInPort port, Charset fallback) {
    Charset charset = port.getCharset();
    String buffered = port.buffer == null ? "" : new String(port.buffer, 0, port.limit);
    SourceDecoder decoder =
        new SourceDecoder(
            buffered.getBytes(charset != null ? charset : US_ASCII),
            port.getInputStream(),
            fallback);
    if (charset != null) {
      decoder.force(charset);
    }
    return decoder;
  }

  /** Opens the port's file again, if its start is what the port has in its buffer. */
  private static @Nullable SourceDecoder reopening(LispReader reader) throws IOException {
    InPort port = reader.getPort();
    InputStreamReader kawas = defaultReaderOf(port);
    File file = kawas == null ? null : fileOf(port);
    if (kawas == null || file == null) {
      return null;
    }
    InputStream in = new FileInputStream(file);
    byte[] start = in.readNBytes(InPort.BUFFER_SIZE);
    String consumed = new String(port.buffer, 0, port.pos);
    if (consumed.lines().count() != port.getLineNumber() + 1
        || !new String(start, Charset.forName(kawas.getEncoding())).startsWith(consumed)) {
      in.close();
      return null;
    }
    return new SourceDecoder(start, in, UTF_8);
  }

  /** The port's reader, unless the program chose its encoding or made it from something else. */
  private static @Nullable InputStreamReader defaultReaderOf(InPort port) {
    if (port.getClass() == InPort.class
        && KawaInternals.readerOf(port) instanceof InputStreamReader kawas) {
      Charset charset = Charset.forName(kawas.getEncoding());
      return charset.equals(Charset.defaultCharset()) || charset.equals(UTF_8) ? kawas : null;
    }
    return null;
  }

  private static @Nullable File fileOf(InPort port) {
    return port.getPath() == null ? null : regularFile(port.getPath());
  }

  static @Nullable File regularFile(gnu.kawa.io.Path path) {
    try {
      File file = path.toFile();
      return file != null && file.isFile() ? file : null;
    } catch (RuntimeException notAFileName) {
      return null;
    }
  }

  /** Turns a bad byte in a data file into a read error. */
  private static final class DataReader extends java.io.FilterReader {
    private final InPort port;

    DataReader(SourceDecoder decoder, InPort port) {
      super(decoder);
      this.port = port;
    }

    @Override
    public int read(char[] out, int offset, int length) throws IOException {
      try {
        return super.read(out, offset, length);
      } catch (SourceDecoder.BadByte bad) {
        throw error(new LispReader(port), bad);
      }
    }
  }
}
