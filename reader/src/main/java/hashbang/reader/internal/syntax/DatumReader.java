package hashbang.reader.internal.syntax;

import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.mapping.Symbol;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
import hashbang.reader.internal.text.Position;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads the R7RS datums of one directive. Kawa's reader can't be used: it takes {@code mode:} for a
 * keyword, runs constructors, and has no limits.
 *
 * <p>Text that is not datums gives a warning, not an exception, and any open list is still read to
 * its close: only then is the directive's end certain.
 */
final class DatumReader {
  private static final Object NO_DATUM = new Object();

  private final Cursor cursor;
  private final boolean foldCase;
  private final DatumLabels labels = new DatumLabels();
  private int openLists;
  private int depth;
  private int deepest;
  private int exponents;
  private boolean onlyDatums = true;
  private @Nullable Diagnostic warning;

  DatumReader(Cursor cursor, boolean foldCase) {
    this.cursor = cursor;
    this.foldCase = foldCase;
  }

  /** Completes the list of what was read. Returns null if the text was not all datums. */
  @Nullable LList finish(LList datums) {
    if (!onlyDatums) {
      return null;
    }
    labels.resolve(datums);
    return datums;
  }

  Optional<Diagnostic> warning() {
    return Optional.ofNullable(warning);
  }

  /**
   * Whether the directive is complete: its first line has ended, a datum has run past that line, or
   * the text is not datums.
   */
  boolean atEndOfOriginalLine() throws IOException {
    return !onlyDatums || !cursor.onOriginalLine() || cursor.atEndOfLine();
  }

  /** Skips whitespace and comments. It crosses a line end only inside a list. */
  void skipWhitespaceAndComments() throws IOException, Fault {
    while (openLists > 0 || !atEndOfOriginalLine()) {
      int start = cursor.index();
      int c = cursor.peek();
      if (Character.isWhitespace(c)) {
        cursor.next();
      } else if (c == ';') {
        while (!cursor.atEndOfLine()) {
          cursor.next();
        }
      } else if (!cursor.accept('#')) {
        return;
      } else if (cursor.accept('|')) {
        skipBlockComment(start);
      } else if (cursor.accept(';')) {
        readOperand(start);
      } else {
        cursor.backTo(start);
        return;
      }
    }
  }

  Object readDatum() throws IOException, Fault {
    int start = cursor.index();
    return switch (cursor.next()) {
      case '(' -> readList(start, true);
      case ')' -> notDatums(start, "')' closes no list");
      case '"' -> readQuoted(start, '"');
      case '|' -> readQuoted(start, '|');
      case '\'' -> readAbbreviation(start, "quote");
      case '`' -> readAbbreviation(start, "quasiquote");
      case ',' -> readAbbreviation(start, cursor.accept('@') ? "unquote-splicing" : "unquote");
      case '#' -> readHashSyntax(start);
      default -> readSymbolOrNumber(start);
    };
  }

  private Object readList(int start, boolean allowsDot) throws IOException, Fault {
    descend();
    openLists++;
    List<Object> elements = new ArrayList<>();
    Object list = LList.Empty;
    for (skipWhitespaceAndComments(); !cursor.accept(')'); skipWhitespaceAndComments()) {
      if (cursor.peek() == Characters.END) {
        throw unclosed(start, "list");
      }
      int at = cursor.index();
      if (allowsDot && !elements.isEmpty() && cursor.accept('.') && isDelimiter(cursor.peek())) {
        list = readOperand(at);
        skipWhitespaceAndComments();
        if (cursor.peek() != ')') {
          notDatums(at, "more than one datum follows the '.'");
        }
      } else {
        cursor.backTo(at);
        elements.add(readDatum());
      }
    }
    openLists--;
    depth--;
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = new Pair(elements.get(i), list);
    }
    return list;
  }

  private Object readAbbreviation(int start, String name) throws IOException, Fault {
    return LList.list2(Symbol.valueOf(name), readOperand(start));
  }

  /** Reads the datum after a prefix. Outside a list it must start on the prefix's line. */
  private Object readOperand(int prefixStart) throws IOException, Fault {
    String prefix = cursor.since(prefixStart);
    descend();
    skipWhitespaceAndComments();
    boolean missing =
        openLists == 0
            ? atEndOfOriginalLine()
            : cursor.peek() == ')' || cursor.peek() == Characters.END;
    Object operand =
        missing ? notDatums(prefixStart, "no datum follows '" + prefix + "'") : readDatum();
    depth--;
    return operand;
  }

  private Object readQuoted(int start, char quote) throws IOException, Fault {
    String noun = quote == '"' ? "string" : "|symbol|";
    for (int c = cursor.next(); c != quote; c = cursor.next()) {
      if (c == Characters.END || (c == '\\' && cursor.next() == Characters.END)) {
        throw unclosed(start, noun);
      }
    }
    String text = Atoms.unquote(cursor.since(start));
    Object datum =
        text == null
            ? notDatums(start, "this " + noun + " has a bad escape")
            : quote == '"' ? text : Symbol.valueOf(text);
    // This warning replaces one about a bad escape, because swallowed code matters more.
    if (openLists == 0 && !cursor.onOriginalLine()) {
      warning =
          cursor
              .positionOf(start)
              .warning(
                  "this "
                      + noun
                      + " runs on to line "
                      + cursor.positionOf(cursor.index()).line()
                      + ", so the directive includes everything up to there; if that is meant, put it in a list, and if not, "
                      + Cursor.AS_TEXT);
    }
    return datum;
  }

  private Object readSymbolOrNumber(int start) throws IOException, Fault {
    String token = finishToken(start);
    if (token.equals(".")) {
      return notDatums(start, "a lone '.' is not a datum");
    }
    Object number = Atoms.number(token);
    return number != null ? number : Symbol.valueOf(foldCase ? Atoms.foldCase(token) : token);
  }

  private Object readHashSyntax(int start) throws IOException, Fault {
    if (cursor.accept('(')) {
      return new FVector<>(readElements(start));
    }
    if (cursor.peek() >= '0' && cursor.peek() <= '9') {
      return readLabel(start);
    }
    if (cursor.accept('\\') && !cursor.atEndOfLine()) {
      cursor.next(); // The character itself may be a delimiter.
    }
    String token = finishToken(start);
    if (token.startsWith("#!---")
        || (token.equals("#!")
            && (cursor.atEndOfLine() || Character.isWhitespace(cursor.peek())))) {
      throw nested(start);
    }
    if (token.equalsIgnoreCase("#u8") && cursor.accept('(')) {
      Object bytes = Atoms.bytevector(readElements(start));
      return bytes != null
          ? bytes
          : notDatums(start, "a bytevector holds only integers from 0 to 255");
    }
    checkExponent(NumberSyntax.exactExponent(token));
    Object atom = Atoms.afterHash(token);
    return atom != null ? atom : badHashSyntax(start);
  }

  private Object[] readElements(int start) throws IOException, Fault {
    return ((LList) readList(start, false)).toArray();
  }

  private Object readLabel(int start) throws IOException, Fault {
    while (cursor.peek() >= '0' && cursor.peek() <= '9') {
      cursor.next();
    }
    String name = cursor.since(start);
    if (cursor.accept('=')) {
      int deepestOutside = deepest;
      deepest = depth;
      DatumLabels.Label label = labels.open(name);
      Object datum = readOperand(start);
      boolean closed = label.close(datum, deepest - depth);
      deepest = Math.max(deepest, deepestOutside);
      return closed
          ? datum
          : notDatums(start, "'" + name + "=' must label a datum, not another label");
    }
    DatumLabels.Label label = cursor.accept('#') ? labels.find(name) : null;
    if (label == null) {
      finishToken(start);
      return badHashSyntax(start);
    }
    reach(depth + label.height());
    return label.reference();
  }

  private void skipBlockComment(int start) throws IOException, Fault {
    for (int open = 1; open > 0; ) {
      int c = cursor.next();
      if (c == Characters.END) {
        throw unclosed(start, "comment");
      } else if (c == '|' && cursor.accept('#')) {
        open--;
      } else if (c == '#' && cursor.accept('|')) {
        open++;
      }
    }
  }

  private String finishToken(int start) throws IOException, Fault {
    while (!isDelimiter(cursor.peek())) {
      cursor.next();
    }
    return cursor.since(start);
  }

  private static boolean isDelimiter(int c) {
    return switch (c) {
      case Characters.END, ' ', '(', ')', '"', ';', '|', ',' -> true;
      default -> (c < ' ' || c > '~') && Character.isWhitespace(c);
    };
  }

  private void descend() throws Fault {
    reach(++depth);
  }

  private void reach(int level) throws Fault {
    deepest = Math.max(deepest, level);
    if (level > Limits.NESTING) {
      throw cursor.fault(
          "directive nests deeper than the limit of 200; flatten it, or put the text in a string");
    }
  }

  private void checkExponent(int exponent) throws Fault {
    if (exponent > Limits.EXACT_EXPONENT) {
      throw cursor.fault(
          "an exact number's exponent is past the limit of 10,000; write it without #e");
    }
    exponents += exponent;
    if (exponents > Limits.EXACT_EXPONENT_SUM) {
      throw cursor.fault(
          "the exact numbers' exponents add up past the limit of 200,000; write them without #e");
    }
  }

  private Object badHashSyntax(int start) {
    return notDatums(start, "'" + cursor.since(start) + "' is not R7RS syntax");
  }

  private Object notDatums(int at, String cause) {
    if (onlyDatums) {
      onlyDatums = false;
      warning =
          cursor
              .positionOf(at)
              .warning(
                  cause
                      + ", so this directive has no datums; put prose in a string, or "
                      + Cursor.AS_TEXT);
    }
    return NO_DATUM;
  }

  private Fault unclosed(int start, String noun) {
    Position at = cursor.positionOf(start);
    return cursor.fault(
        "the "
            + noun
            + " that opens at "
            + at.line()
            + ":"
            + at.column()
            + " in this directive never closes; close it, or "
            + Cursor.AS_TEXT);
  }

  private Fault nested(int start) {
    Position at = cursor.positionOf(start);
    String remedy =
        cursor.onOriginalLine() ? "give it a line of its own" : "close the list before it";
    return cursor.fault(
        "another directive starts inside this one, at "
            + at.line()
            + ":"
            + at.column()
            + "; "
            + remedy
            + ", or "
            + Cursor.AS_TEXT);
  }
}
