package hashbang.reader.internal.encoding;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Locale;
import java.util.Optional;

/** Detects and checks the encoding of a source's bytes, for both a run and a scan. */
public final class Encodings {
  public static final char BYTE_ORDER_MARK = 0xfeff;
  public static final char REPLACEMENT = 0xfffd;
  public static final int LONGEST_MARK = 4;

  private Encodings() {}

  /**
   * The encoding shown by a byte-order mark, or by the zero bytes of UTF-16 text that has no mark.
   */
  public static Optional<Charset> evident(byte[] b) {
    if (b.length >= 4 && b[0] > 0 && b[1] == 0 && b[2] > 0 && b[3] == 0) {
      return Optional.of(UTF_16LE);
    } else if (b.length >= 4 && b[0] == 0 && b[1] > 0 && b[2] == 0 && b[3] > 0) {
      return Optional.of(UTF_16BE);
    }
    return marked(b);
  }

  private static Optional<Charset> marked(byte[] bytes) {
    if (startsWith(bytes, 0xef, 0xbb, 0xbf)) {
      return Optional.of(UTF_8);
    } else if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, 0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    }
    return startsWith(bytes, 0xfe, 0xff) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  public static int markLength(byte[] bytes) {
    Optional<Charset> marked = marked(bytes);
    return marked.isEmpty() ? 0 : String.valueOf(BYTE_ORDER_MARK).getBytes(marked.get()).length;
  }

  /**
   * Whether ASCII text has the same bytes in {@code charset}. A declaration is read as ASCII, so
   * one that names any other kind of encoding must be wrong.
   */
  public static boolean extendsAscii(Charset charset) {
    return new String("#! (a)".getBytes(US_ASCII), charset).equals("#! (a)");
  }

  public static boolean isValid(byte[] content, Charset charset) {
    return firstBadByte(content, 0, content.length, charset) < 0;
  }

  /** The offset of the first byte in the range that doesn't decode, or -1. */
  public static int firstBadByte(byte[] content, int from, int to, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer bytes = ByteBuffer.wrap(content, from, to - from);
    CharBuffer discarded = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = decoder.decode(bytes, discarded.clear(), true);
    } while (result.isOverflow());
    return result.isError() ? bytes.position() : -1;
  }

  public static String undecodable(int firstByte, Charset charset) {
    String remedy =
        charset.equals(UTF_8)
            ? "; save the file as UTF-8, or name its encoding on line 1 or 2, as in '#! coding: latin-1'"
            : ", which is the encoding given for this file; correct the 'coding' on line 1 or 2, or save the file in that encoding";
    return String.format(
        Locale.ROOT, "byte 0x%02X is not valid %s%s", firstByte & 0xff, charset.name(), remedy);
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
