package hashbang.reader.internal.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Searching in UTF-8 text, for the fast pass. Each search returns the text's length on failure. */
final class ByteSearch {
  private static final VarHandle EIGHT_BYTES =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final boolean[] SYNTAX = setOf("\"#&';\\|");
  private static final long EACH_BYTE = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ByteSearch() {}

  static boolean isAscii(byte[] text) {
    long seen = 0;
    int i = 0;
    for (; i + Long.BYTES <= text.length; i += Long.BYTES) {
      seen |= (long) EIGHT_BYTES.get(text, i);
    }
    for (; i < text.length; i++) {
      seen |= text[i];
    }
    return (seen & HIGH_BITS) == 0;
  }

  /**
   * Finds the next of {@code " # & ' ; \ |}. This is the scan's hottest loop, so it tests eight
   * bytes at a time, and those seven characters take three tests.
   */
  static int findSyntax(byte[] text, int from) {
    int i = from;
    for (; i + Long.BYTES <= text.length; i += Long.BYTES) {
      long word = (long) EIGHT_BYTES.get(text, i);
      // Each of these has a zero byte where the word has one of the characters.
      long quoteHashAmpersand = (word & 0xfafafafafafafafaL) ^ ('"' * EACH_BYTE);
      long backslashBar = (word & 0xdfdfdfdfdfdfdfdfL) ^ ('\\' * EACH_BYTE);
      long semicolon = word ^ (';' * EACH_BYTE);
      long zeros =
          (zeroBytes(quoteHashAmpersand) | zeroBytes(backslashBar) | zeroBytes(semicolon))
              & HIGH_BITS;
      if (zeros != 0) {
        // The bytes below the lowest zero, counted by summing their low bits.
        return i + (int) (((((zeros & -zeros) - 1) & EACH_BYTE) * EACH_BYTE) >>> 56) - 1;
      }
    }
    return find(text, i, SYNTAX);
  }

  /** The next {@code one} or {@code other} before {@code limit}, or else {@code limit}. */
  static int findEither(byte[] text, int from, int limit, char one, char other) {
    long ones = one * EACH_BYTE;
    long others = other * EACH_BYTE;
    int i = from;
    for (; i + Long.BYTES <= limit; i += Long.BYTES) {
      long word = (long) EIGHT_BYTES.get(text, i);
      if (((zeroBytes(word ^ ones) | zeroBytes(word ^ others)) & HIGH_BITS) != 0) {
        break;
      }
    }
    while (i < limit && text[i] != one && text[i] != other) {
      i++;
    }
    return i;
  }

  /** Sets the high bit of the lowest zero byte, and of none below it. */
  private static long zeroBytes(long word) {
    return (word - EACH_BYTE) & ~word;
  }

  /** A table, indexed by unsigned byte, of the ASCII {@code characters}. */
  static boolean[] setOf(String characters) {
    boolean[] set = new boolean[256];
    for (int i = 0; i < characters.length(); i++) {
      set[characters.charAt(i)] = true;
    }
    return set;
  }

  static int find(byte[] text, int from, boolean[] set) {
    for (int i = from; i < text.length; i++) {
      if (set[text[i] & 0xff]) {
        return i;
      }
    }
    return text.length;
  }

  static int find(byte[] text, int from, String ascii) {
    int i = from;
    while (i < text.length && !startsWith(text, i, ascii)) {
      i++;
    }
    return Math.min(i, text.length);
  }

  /** Finds {@code closer}, passing over whatever follows a backslash. */
  static int findUnescaped(byte[] text, int from, char closer) {
    for (int i = from; i < text.length; i++) {
      if (text[i] == closer) {
        return i;
      } else if (text[i] == '\\') {
        i++;
      }
    }
    return text.length;
  }

  static boolean startsWith(byte[] text, int at, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (byteAt(text, at + i) != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** The unsigned byte, or -1 outside the text. */
  static int byteAt(byte[] text, int at) {
    return at >= 0 && at < text.length ? text[at] & 0xff : -1;
  }

  static int skipBlanks(byte[] text, int from) {
    int i = from;
    while (i < text.length && (text[i] == ' ' || text[i] == '\t')) {
      i++;
    }
    return i;
  }

  static int skipWhitespace(byte[] text, int from) {
    int i = from;
    while (i < text.length && text[i] >= 0 && text[i] <= ' ') {
      i++;
    }
    return i;
  }
}
