package hashbang.reader;

/** Searching in UTF-8 text, for the fast pass. Each search returns the text's length on failure. */
final class ByteSearch {
  private ByteSearch() {}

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
