package hashbang.reader.internal.scan;

import static hashbang.reader.internal.scan.ByteSearch.byteAt;
import static hashbang.reader.internal.scan.ByteSearch.find;
import static hashbang.reader.internal.scan.ByteSearch.startsWith;
import static hashbang.reader.internal.scan.FastPass.UNCLOSED;

import hashbang.reader.internal.text.Limits;

/**
 * The fast pass through Kawa's templates: <code>&amp;{text}</code>, <code>&amp;tag[code]{text}
 * </code> and XML. Their text can enclose code again, and so directives.
 */
final class KawaLiterals {
  private final byte[] text;
  private final FastPass code;
  private boolean possible = true;
  private int closesBy;
  private int depth;

  KawaLiterals(byte[] text, FastPass code) {
    this.text = text;
    this.code = code;
  }

  boolean opensQuasiString(int ampersand) {
    int next = byteAt(text, skipTag(ampersand + 1));
    return possible && (next == '{' || next == '[');
  }

  boolean opensXml(int hash) {
    int next = byteAt(text, hash + 2);
    return possible && (isNameStart(next) || "!?[({".indexOf(next) >= 0);
  }

  /** Skips a literal, and remembers whether it closed. */
  int trial(int at) {
    int end = skip(at);
    possible = end != UNCLOSED;
    closesBy = end;
    return end;
  }

  boolean isKnownToClose(int at) {
    return at < closesBy;
  }

  int skip(int at) {
    return text[at] == '&' ? skipNamed(skipTag(at + 1)) : skipNode(at + 2);
  }

  /** Skips a quasi-literal, starting just after its tag. */
  private int skipNamed(int from) {
    int i = byteAt(text, from) == '[' ? code.skipBracketed(from) : from;
    return byteAt(text, i) == '{' ? skipContent(i + 1, '}') : i;
  }

  /** Skips an XML node, starting just after its {@code <}. */
  private int skipNode(int from) {
    if (startsWith(text, from, "!--")) {
      return past(from + 3, "-->");
    } else if (startsWith(text, from, "![CDATA[")) {
      return past(from, "]]>");
    } else if (startsWith(text, from, "?")) {
      return past(from + 1, "?>");
    }
    int i = from;
    while (i != UNCLOSED && i < text.length && text[i] != '>') {
      i =
          switch (text[i]) {
            case '"', '\'' -> skipContent(i + 1, (char) text[i]);
            case '[', '(', '{' -> code.skipBracketed(i);
            default -> i + 1;
          };
    }
    if (i == UNCLOSED || i >= text.length) {
      return UNCLOSED;
    }
    return text[i - 1] == '/' ? i + 1 : skipContent(i + 1, '<');
  }

  private int skipContent(int from, char closer) {
    if (depth >= Limits.NESTING) {
      return UNCLOSED;
    }
    depth++;
    int braces = 0;
    int i = from;
    while (i != UNCLOSED && i < text.length) {
      byte b = text[i];
      if (b == '&') {
        i = skipEscape(i, closer != '}');
      } else if (b == '<' && closer == '<' && byteAt(text, i + 1) != '/') {
        i = skipNode(i + 1);
      } else if (b == closer && braces == 0) {
        depth--;
        return closer == '<' ? past(i, ">") : i + 1;
      } else {
        braces += closer != '}' ? 0 : b == '{' ? 1 : b == '}' ? -1 : 0;
        i++;
      }
    }
    depth--;
    return UNCLOSED;
  }

  private int skipEscape(int ampersand, boolean inXml) {
    int i = ampersand + 1;
    if (startsWith(text, i, "#|")) {
      return code.skipBlockComment(i);
    }
    boolean formatted = false;
    while (byteAt(text, i) == '~' || byteAt(text, i) == '%') {
      i = skipFormat(i + 1);
      formatted = true;
    }
    int next = byteAt(text, i);
    if (next == '[' || next == '(' || (next == '{' && inXml && !formatted)) {
      return code.skipBracketed(i);
    }
    return formatted ? i : skipNamed(skipTag(i));
  }

  /** Skips a format specifier's parameters and its letter. */
  private int skipFormat(int from) {
    int i = from;
    while (i < text.length && "0123456789+- .*,#vV:@'".indexOf(text[i]) >= 0) {
      i += text[i] == '\'' ? 2 : 1;
    }
    return i + 1;
  }

  private int skipTag(int from) {
    int i = from;
    if (isNameStart(byteAt(text, i))) {
      do {
        i++;
      } while (isNameStart(byteAt(text, i)) || "0123456789-.".indexOf(byteAt(text, i)) >= 0);
      return i;
    }
    // The tags of process literals.
    return startsWith(text, i, ">>") ? i + 2 : "`<>".indexOf(byteAt(text, i)) >= 0 ? i + 1 : i;
  }

  private int past(int from, String closer) {
    int at = find(text, from, closer);
    return at == text.length ? UNCLOSED : at + closer.length();
  }

  private static boolean isNameStart(int b) {
    return b >= 0x80 || b == '_' || Character.isLetter(b);
  }
}
