package hashbang.reader.internal.kawa.ports;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.InPort;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.text.Utf8Lines;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Recovers the bytes under one of Kawa's character ports, which imports and {@code open-input-file}
 * use.
 *
 * <p>Such a port hides its stream, so its characters are encoded again. That gives the same bytes,
 * except where Kawa has put U+FFFD for one. Only then is the port's file consulted, and its content
 * is used only if it decodes to exactly what the port holds.
 */
final class OriginalBytes extends InputStream {
  private final InputStreamReader characters;
  private final Charset charset;
  private final File file;
  private final char[] chunk = new char[InPort.BUFFER_SIZE];
  private String buffered;
  private InputStream encoded = InputStream.nullInputStream();
  private long offset;

  private OriginalBytes(InputStreamReader characters, Charset charset, File file, String buffered) {
    this.characters = characters;
    this.charset = charset;
    this.file = file;
    this.buffered = buffered;
  }

  /**
   * The bytes from the start of the port's buffer on. There are none unless the port was opened on
   * a regular file, and the program left the choice of its encoding to Kawa.
   */
  static Optional<OriginalBytes> under(InPort port) {
    if (port.getClass() != InPort.class
        || !(KawaInternals.readerOf(port).get() instanceof InputStreamReader characters)
        || characters.getEncoding() == null) {
      return Optional.empty();
    }
    Charset charset = Charset.forName(characters.getEncoding());
    File file =
        charset.equals(UTF_8) || charset.equals(Charset.defaultCharset()) ? fileOf(port) : null;
    return file == null
        ? Optional.empty()
        : Optional.of(new OriginalBytes(characters, charset, file, PortBuffer.text(port)));
  }

  Charset charset() {
    return charset;
  }

  /** Whether the port's file starts with a byte-order mark. */
  boolean startsWithMark() throws IOException {
    try (InputStream in = Files.newInputStream(file.toPath())) {
      return Encodings.evident(in.readNBytes(Encodings.LONGEST_MARK)).isPresent();
    }
  }

  /**
   * The first byte that is not UTF-8 on a line, counted from 1, if that line holds {@code text}.
   */
  Optional<Byte> badByteOn(int line, String text) throws IOException {
    byte[] content = Files.readAllBytes(file.toPath());
    int from = Utf8Lines.endOfLine(content, line - 1);
    int to = Utf8Lines.lineEnd(content, from);
    int bad = Encodings.firstBadByte(content, from, to, UTF_8);
    return bad >= 0 && new String(content, from, to - from, charset).contains(text)
        ? Optional.of(content[bad])
        : Optional.empty();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] out, int from, int length) throws IOException {
    if (encoded.available() == 0) {
      String text = buffered.isEmpty() ? nextChunk() : buffered;
      buffered = "";
      if (!text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1))) {
        text += (char) characters.read();
      }
      encoded =
          text.indexOf(Encodings.REPLACEMENT) < 0
              ? new ByteArrayInputStream(text.getBytes(charset))
              : recover(text + restOf(characters));
      offset += encoded.available();
    }
    return encoded.read(out, from, length);
  }

  @Override
  public int available() throws IOException {
    return encoded.available() + buffered.length() + (characters.ready() ? 1 : 0);
  }

  @Override
  public void close() throws IOException {
    characters.close();
  }

  private String nextChunk() throws IOException {
    return new String(chunk, 0, Math.max(0, characters.read(chunk)));
  }

  private InputStream recover(String rest) throws IOException {
    byte[] content = file.isFile() ? Files.readAllBytes(file.toPath()) : new byte[0];
    int from = (int) Math.min(offset, content.length);
    return new String(content, from, content.length - from, charset).equals(rest)
        ? new ByteArrayInputStream(content, from, content.length - from)
        : new ByteArrayInputStream(rest.getBytes(UTF_8));
  }

  private static String restOf(Reader in) throws IOException {
    StringWriter rest = new StringWriter();
    in.transferTo(rest);
    return rest.toString();
  }

  private static @Nullable File fileOf(InPort port) {
    try {
      File file = port.getPath() == null ? null : port.getPath().toFile();
      return file != null && file.isFile() ? file : null;
    } catch (RuntimeException notAFileName) {
      return null;
    }
  }
}
