package hashbang.reader;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the bytes of a source say about their encoding. A run and a scan both ask here. */
final class Encodings {
  static final char BYTE_ORDER_MARK = 0xfeff;
  static final char REPLACEMENT = 0xfffd;

  private Encodings() {}

  /** The encoding shown by a byte-order mark, or by the zero halves of UTF-16 that has none. */
  static Optional<Charset> evident(byte[] b, int length) {
    if (length >= 4 && b[0] > 0 && b[1] == 0 && b[2] > 0 && b[3] == 0) {
      return Optional.of(UTF_16LE);
    } else if (length >= 4 && b[0] == 0 && b[1] > 0 && b[2] == 0 && b[3] > 0) {
      return Optional.of(UTF_16BE);
    }
    return marked(b, length);
  }

  private static Optional<Charset> marked(byte[] bytes, int length) {
    if (startsWith(bytes, length, 0xef, 0xbb, 0xbf)) {
      return Optional.of(UTF_8);
    } else if (startsWith(bytes, length, 0xff, 0xfe, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    } else if (startsWith(bytes, length, 0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    } else if (startsWith(bytes, length, 0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    }
    return startsWith(bytes, length, 0xfe, 0xff) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  static int markLength(byte[] bytes, int length) {
    Optional<Charset> marked = marked(bytes, length);
    return marked.isEmpty() ? 0 : String.valueOf(BYTE_ORDER_MARK).getBytes(marked.get()).length;
  }

  /** A declaration is read as ASCII, so one that names any other kind of encoding is mistaken. */
  static boolean extendsAscii(Charset charset) {
    return new String("#! (a)".getBytes(US_ASCII), charset).equals("#! (a)");
  }

  /** The encoding that a comment names in Kawa's way: {@code coding:} or {@code coding=}. */
  static Optional<Charset> inComment(String comment, Router router) {
    Matcher declaration = Pattern.compile("coding[:=]\\s*+([-\\w]++)").matcher(comment);
    return declaration.find()
        ? named(declaration.group(1).replaceFirst("-$", ""), router)
        : Optional.empty();
  }

  /** Looks {@code name} up in Java, then with the handlers, which know the editors' spellings. */
  static Optional<Charset> named(String name, Router router) {
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknownToJava) {
      return Scanner.declaredEncoding(router, ("#! coding: " + name).getBytes(UTF_8));
    }
  }

  static String undecodable(int firstByte, Charset charset) {
    return String.format(
        Locale.ROOT,
        "byte 0x%02X is not valid %s; save the file as UTF-8, or name its encoding on line 1 or 2, as in '#! coding: latin-1'",
        firstByte & 0xff,
        charset.name());
  }

  private static boolean startsWith(byte[] bytes, int length, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
