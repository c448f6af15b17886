package hashbang.reader.internal.scan;

import static hashbang.reader.internal.scan.ByteSearch.byteAt;
import static hashbang.reader.internal.scan.ByteSearch.find;
import static hashbang.reader.internal.scan.ByteSearch.findSyntax;
import static hashbang.reader.internal.scan.ByteSearch.findUnescaped;
import static hashbang.reader.internal.scan.ByteSearch.setOf;
import static hashbang.reader.internal.scan.ByteSearch.skipWhitespace;
import static hashbang.reader.internal.scan.ByteSearch.startsWith;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.internal.syntax.Construct;
import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Utf8Characters;
import hashbang.reader.internal.text.Utf8Lines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Finds the directives and comments in UTF-8 source, in linear time, building nothing for the code.
 * It knows only what can hide a {@code #!} or a {@code ;}. Methods take and return byte offsets.
 */
final class FastPass {
  /** What a search for the end of some syntax returns if there is none. */
  static final int UNCLOSED = -1;

  private static final int LONGEST_CHARACTER = 4;
  private static final boolean[] STOPS_IN_BRACKETS = setOf("\";#|\\&()[]{}");
  private static final boolean[] DELIMITERS = setOf(" \t\n\r\f()[]\";'`,#|");

  private final byte[] text;
  private final Listener listener;
  private final CommentPass comments;
  private final KawaLiterals literals;
  private final ForeignLiterals foreign;
  private boolean foldCase;
  private boolean reporting = true;
  private int depth;

  /** The offset up to which there has been only whitespace, comments and directives. */
  private int headerEnd;

  private boolean discardingInHeader;

  /** Receives what the pass finds. */
  interface Listener {
    /** Reads the construct whose {@code #!} is at {@code offset}, and returns its end. */
    int construct(Construct construct, int offset, Context context);

    void commentLine(int from, int to);

    void commentOnFirstLines(int from, int to);

    void missingSpace(int offset, String token);

    void unclosed(int offset, String noun);
  }

  /**
   * The state of the pass where a construct is found.
   *
   * @param reported false during a trial, which only looks for the end of an enclosing literal
   */
  record Context(boolean reported, boolean inHeader, boolean foldCase) {}

  FastPass(byte[] text, List<String> commentWords, boolean foldCase, Listener listener) {
    this.text = text;
    this.foldCase = foldCase;
    this.listener = listener;
    this.comments = new CommentPass(text, commentWords, listener);
    this.literals = new KawaLiterals(text, this);
    this.foreign = new ForeignLiterals(text);
  }

  void run() {
    headerEnd = skipWhitespace(text, 0);
    for (int i = findSyntax(text, 0); i < text.length; i = findSyntax(text, i)) {
      i = skipSyntax(i);
    }
  }

  /** Passes over the code in the brackets that open at {@code open}. */
  int skipBracketed(int open) {
    int level = 0;
    for (int i = open; i < text.length; i = find(text, i, STOPS_IN_BRACKETS)) {
      byte b = text[i];
      if (b == '(' || b == '[' || b == '{') {
        level++;
        i++;
      } else if (b != ')' && b != ']' && b != '}') {
        i = skipSyntax(i);
      } else if (--level == 0) {
        return i + 1;
      } else {
        i++;
      }
    }
    return UNCLOSED;
  }

  int skipBlockComment(int open) {
    return comments.skipBlock(open, reporting);
  }

  private int skipSyntax(int at) {
    return switch (text[at]) {
      case ';' -> atmosphere(at, comments.skipLine(at, reporting));
      case '"' -> skipString(at);
      case '|' -> foreign.skipBars(at);
      case '#' -> skipHashSyntax(at);
      case '&' -> startsToken(at) && literals.opensQuasiString(at) ? skipLiteral(at) : at + 1;
      case '\\' -> at + 2;
      default -> at + 1;
    };
  }

  private int skipString(int open) {
    int close = findUnescaped(text, open + 1, '"');
    if (close == text.length && reporting) {
      listener.unclosed(open, "string");
    }
    return close + 1;
  }

  private int skipHashSyntax(int at) {
    return switch (byteAt(text, at + 1)) {
      case '!' -> isInsideName(at) ? at + 2 : skipHashbang(at);
      case '|' -> atmosphere(at, skipBlockComment(at));
      case ';' -> at == headerEnd && depth == 0 ? skipDiscardedInHeader(at) : at + 2;
      case '\\' -> at + 3;
      case '#' -> startsWith(text, at, "##!") || startsWith(text, at, "##|") ? at + 1 : at + 2;
      case '<' -> literals.opensXml(at) ? skipLiteral(at) : foreign.skip(at);
      case '/', '[', '{', '>' -> startsToken(at) ? foreign.skip(at) : at + 1;
      default -> at + 1;
    };
  }

  private int skipHashbang(int at) {
    Construct construct;
    try {
      construct = Construct.at(new Utf8Characters(text, at + 2, text.length), at == 0);
    } catch (IOException e) {
      throw new UncheckedIOException("text in memory can't fail", e);
    }
    String name = "";
    if (construct == Construct.NAME && Character.isLetter(byteAt(text, at + 2))) {
      int end = find(text, at + 2, DELIMITERS);
      name = new String(text, at + 2, Math.min(end - at - 2, MissingSpace.LONGEST_KEY), ISO_8859_1);
      if (name.equals("fold-case") || name.equals("no-fold-case")) {
        foldCase = reporting ? name.equals("fold-case") : foldCase;
        return atmosphere(at, end);
      }
    }
    boolean fenced = construct == Construct.FRONTMATTER || construct == Construct.CODE_LITERAL;
    int guileEnd = fenced ? UNCLOSED : comments.skipGuileBlock(at, reporting);
    if (guileEnd != UNCLOSED) {
      return atmosphere(at, guileEnd);
    } else if (construct == Construct.NAME) {
      return name.indexOf(':') >= 0 && MissingSpace.isIn(name) ? skipUnspaced(at, name) : at + 2;
    }
    int end =
        listener.construct(
            construct, at, new Context(reporting, at == headerEnd || discardingInHeader, foldCase));
    return construct == Construct.CODE_LITERAL ? end : atmosphere(at, end);
  }

  /**
   * Skips a line such as {@code #!key: value}, and reports its missing space. A line that ends with
   * {@code !#} is Guile's comment, and is not reported.
   */
  private int skipUnspaced(int at, String token) {
    int end = Utf8Lines.lineEnd(text, at);
    if (reporting && !new String(text, at, end - at, ISO_8859_1).stripTrailing().endsWith("!#")) {
      listener.missingSpace(at, token);
    }
    return atmosphere(at, end);
  }

  /** A datum that {@code #;} discards doesn't end the header. Elsewhere it is like any code. */
  private int skipDiscardedInHeader(int at) {
    int datum = skipWhitespace(text, at + 2);
    discardingInHeader = true;
    depth++;
    int end =
        switch (byteAt(text, datum)) {
          case '(' -> skipBracketed(datum);
          case '"' -> skipString(datum);
          default -> find(text, datum, DELIMITERS);
        };
    depth--;
    discardingInHeader = false;
    return end == UNCLOSED ? text.length : end == datum ? datum : atmosphere(at, end);
  }

  /**
   * Passes over one of Kawa's templates. In another dialect the same characters mean something
   * else, so a trial that reports nothing first checks that the template closes. After one failure,
   * the file is assumed to have no templates.
   */
  private int skipLiteral(int at) {
    if (depth >= Limits.NESTING) {
      return at + 1;
    }
    boolean wasReporting = reporting;
    int end = at;
    depth++;
    if (wasReporting && !literals.isKnownToClose(at)) {
      reporting = false;
      end = literals.trial(at);
      reporting = true;
    }
    end = end == UNCLOSED ? at + 1 : literals.skip(at);
    depth--;
    return end == UNCLOSED ? text.length : end;
  }

  /** Notes that a range holds only comments or directives, so that it doesn't end the header. */
  private int atmosphere(int from, int to) {
    if (from == headerEnd && reporting) {
      headerEnd = skipWhitespace(text, to);
    }
    return to;
  }

  /**
   * Most Schemes read {@code a#!b} as one symbol. Kawa ends a name at {@code #}, so with a space
   * after it, {@code #!} starts a directive here as it does in a run.
   */
  private boolean isInsideName(int at) {
    int from = Math.max(0, at - LONGEST_CHARACTER);
    String before = new String(text, from, at - from, UTF_8);
    int last = at == 0 ? ' ' : before.codePointBefore(before.length());
    return (Character.isLetterOrDigit(last) || "!$%&*+-./:<>?^_~".indexOf(last) >= 0)
        && skipWhitespace(text, at + 2) == at + 2;
  }

  private boolean startsToken(int at) {
    return at == 0 || DELIMITERS[text[at - 1] & 0xff] || text[at - 1] == '@';
  }
}
