package hashbang.reader.internal.scan;

import static hashbang.reader.internal.scan.ByteSearch.byteAt;
import static hashbang.reader.internal.scan.ByteSearch.find;
import static hashbang.reader.internal.scan.ByteSearch.findEither;
import static hashbang.reader.internal.scan.ByteSearch.setOf;
import static hashbang.reader.internal.scan.ByteSearch.skipBlanks;
import static hashbang.reader.internal.scan.ByteSearch.startsWith;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Utf8Lines;
import java.util.List;

/** The fast pass through comments, which reports the lines that hold a wanted word. */
final class CommentPass {
  private static final boolean[] BLOCK_STOPS = setOf("#|");

  private final byte[] text;
  private final FastPass.Listener listener;
  private final byte[][] words;
  private final boolean[] lineStops = setOf("\n\r");
  private final boolean wantsAll;
  private final int firstLinesEnd;

  /**
   * The offset of the next {@code #!} or {@code !#} line, as found by a search from {@code
   * guileSoughtFrom}.
   */
  private int guileMark = -1;

  private int guileSoughtFrom;

  CommentPass(byte[] text, List<String> wanted, FastPass.Listener listener) {
    this.text = text;
    this.listener = listener;
    this.firstLinesEnd = Utf8Lines.endOfLine(text, 2);
    this.wantsAll = wanted.contains("");
    this.words = new byte[wanted.size()][];
    for (int i = 0; i < words.length; i++) {
      words[i] = wanted.get(i).getBytes(UTF_8);
      if (words[i].length > 0) {
        lineStops[words[i][0] & 0xff] = true;
      }
    }
  }

  int skipLine(int semicolon, boolean report) {
    int end = report ? searchLine(semicolon + 1, text.length) : Utf8Lines.lineEnd(text, semicolon);
    if (report && semicolon < firstLinesEnd) {
      listener.commentOnFirstLines(semicolon + 1, end);
    }
    return end;
  }

  int skipBlock(int open, boolean report) {
    int i = open + 2;
    int level = 1;
    while (level > 0 && (i = find(text, i, BLOCK_STOPS)) < text.length) {
      boolean opens = startsWith(text, i, "#|");
      boolean closes = startsWith(text, i, "|#");
      level += opens ? 1 : closes ? -1 : 0;
      i += opens || closes ? 2 : 1;
    }
    if (report) {
      if (level > 0) {
        listener.unclosed(open, "comment");
      }
      int contentEnd = level > 0 ? i : i - 2;
      searchLines(open + 2, contentEnd);
      if (open < firstLinesEnd) {
        listener.commentOnFirstLines(open + 2, contentEnd);
      }
    }
    return i;
  }

  /**
   * A {@code #!} opens Guile's comment if a line of just {@code !#} comes before the next {@code
   * #!}. That next {@code #!} counts anywhere in a line, since it may open a literal, or a script
   * in a string.
   */
  int skipGuileBlock(int open, boolean report) {
    if (guileMark <= open || open < guileSoughtFrom) {
      guileSoughtFrom = open;
      guileMark = nextGuileMark(open + 2);
    }
    if (!closesGuileBlock(guileMark)) {
      return FastPass.UNCLOSED;
    }
    if (report) {
      searchLines(open + 2, guileMark);
    }
    return guileMark + 2;
  }

  private int nextGuileMark(int from) {
    for (int i = nextBang(from); i < text.length; i = nextBang(i + 1)) {
      if (text[i - 1] == '#') {
        return i - 1;
      } else if (closesGuileBlock(i)) {
        return i;
      }
    }
    return text.length;
  }

  private int nextBang(int from) {
    return findEither(text, from, text.length, '!', '!');
  }

  private boolean closesGuileBlock(int at) {
    if (!startsWith(text, at, "!#")) {
      return false;
    }
    int before = at - 1;
    while (text[before] == ' ' || text[before] == '\t') {
      before--;
    }
    int next = byteAt(text, skipBlanks(text, at + 2));
    return (text[before] == '\n' || text[before] == '\r')
        && (next == '\n' || next == '\r' || next < 0);
  }

  void searchLines(int from, int to) {
    int line = from;
    while (words.length > 0 && line < to) {
      line = Utf8Lines.nextLine(text, searchLine(line, to));
    }
  }

  /** Returns the line's end, or {@code limit} if that comes first. */
  private int searchLine(int from, int limit) {
    int i = wantsAll ? findEither(text, from, limit, '\n', '\r') : from;
    if (wantsAll && i - from <= Limits.DIRECTIVE_CHARACTERS) {
      listener.commentLine(from, i);
      return i;
    }
    int firstWord = -1;
    i = from;
    for (; i < limit; i++) {
      if (lineStops[text[i] & 0xff]) {
        if (text[i] == '\n' || text[i] == '\r') {
          break;
        }
        firstWord = firstWord < 0 && isWordAt(i) ? i : firstWord;
      }
    }
    if (firstWord >= 0 || wantsAll) {
      // Of a line too long to report whole, the part from the word on is reported.
      listener.commentLine(
          i - from > Limits.DIRECTIVE_CHARACTERS ? Math.max(firstWord, from) : from, i);
    }
    return i;
  }

  private boolean isWordAt(int at) {
    for (byte[] word : words) {
      int i = 0;
      while (i < word.length && at + i < text.length && text[at + i] == word[i]) {
        i++;
      }
      if (i == word.length && i > 0) {
        return true;
      }
    }
    return false;
  }
}
