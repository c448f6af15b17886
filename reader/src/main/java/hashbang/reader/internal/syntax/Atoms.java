package hashbang.reader.internal.syntax;

import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReaderString;
import gnu.lists.U8Vector;
import gnu.math.IntNum;
import gnu.text.Char;
import gnu.text.SyntaxException;
import hashbang.reader.internal.text.Characters;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Turns a directive's tokens into values with Kawa's own parsers. A method returns null if the
 * token is not valid syntax of its kind.
 */
final class Atoms {
  private Atoms() {}

  static @Nullable Object number(String token) {
    if (!mayBeNumber(token) || !(isInteger(token) || NumberSyntax.matches(token))) {
      return null;
    }
    try {
      Object value = LispReader.parseNumber(token, 0);
      return value instanceof Number ? value : null;
    } catch (RuntimeException e) {
      return null; // #e+nan.0, for one, has no value.
    }
  }

  /** A boolean, a character or a prefixed number. */
  static @Nullable Object afterHash(String token) {
    return switch (token.toLowerCase(Locale.ROOT)) {
      case "#t", "#true" -> true;
      case "#f", "#false" -> false;
      default -> token.startsWith("#\\") ? character(token.substring(2)) : number(token);
    };
  }

  /** The content of a {@code "string"} or {@code |symbol|}, given with its delimiters. */
  static @Nullable String unquote(String quoted) throws IOException {
    if (quoted.indexOf('\\') < 0) {
      return quoted.substring(1, quoted.length() - 1);
    }
    LispReader reader = new LispReader(new CharArrayInPort(quoted));
    try {
      String content = ReaderString.readString(reader, reader.read(), -1);
      boolean sound =
          !reader.seenErrors()
              && reader.read() == Characters.END
              && content.codePoints().allMatch(Atoms::isScalar);
      return sound ? content : null;
    } catch (SyntaxException e) {
      return null;
    }
  }

  static @Nullable U8Vector bytevector(Object[] elements) {
    byte[] bytes = new byte[elements.length];
    for (int i = 0; i < bytes.length; i++) {
      if (!(elements[i] instanceof IntNum octet) || !octet.inRange(0, 255)) {
        return null;
      }
      bytes[i] = (byte) octet.intValue();
    }
    return new U8Vector(bytes);
  }

  /** Folds one character at a time, as Kawa does for code. */
  static String foldCase(String name) {
    char[] folded = name.toCharArray();
    for (int i = 0; i < folded.length; i++) {
      folded[i] = Character.toLowerCase(folded[i]);
    }
    return new String(folded);
  }

  private static @Nullable Char character(String name) {
    int code;
    if (name.codePointCount(0, name.length()) == 1) {
      code = name.codePointAt(0);
    } else if (name.matches("[xX]\\p{XDigit}{1,7}")) {
      code = Integer.parseInt(name.substring(1), 16);
    } else {
      code = Char.nameToChar(name);
    }
    return isScalar(code) ? Char.make(code) : null;
  }

  private static boolean isScalar(int code) {
    return Character.isValidCodePoint(code) && Character.getType(code) != Character.SURROGATE;
  }

  /** A quick test that keeps words, {@code -*-} and options away from the slower, full grammar. */
  private static boolean mayBeNumber(String token) {
    char first = token.charAt(0);
    if (first == '+' || first == '-' || first == '.') {
      return token.length() > 1 && "0123456789.iInN".indexOf(token.charAt(1)) >= 0;
    }
    return first == '#' || (first >= '0' && first <= '9');
  }

  private static boolean isInteger(String token) {
    for (int i = 0; i < token.length(); i++) {
      if (token.charAt(i) < '0' || token.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
