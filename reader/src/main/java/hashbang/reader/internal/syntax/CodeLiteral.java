package hashbang.reader.internal.syntax;

import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.io.IOException;

/** Reads a code literal: a raw string, less the indentation of its closing backticks. */
public final class CodeLiteral {
  private CodeLiteral() {}

  public static String read(Characters input, Position start) throws IOException, Fault {
    FencedText block = new FencedText(input, start, '`', "code literal");
    StringBuilder text = block.text();
    String fence = text.toString();
    int sameLine = block.takeRestOfLine().indexOf('`');
    if (sameLine >= 0) {
      throw block.faultAt(
          fence.length() + sameLine,
          "a code literal can't close on its first line; start its text on the next");
    }
    block.beginContent();
    int contentStart = text.length();
    while (!block.takeFence()) {
      block.take();
    }

    int closingLine = text.lastIndexOf("\n") + 1;
    int indentEnd = closingLine;
    while (text.charAt(indentEnd) == ' ' || text.charAt(indentEnd) == '\t') {
      indentEnd++;
    }
    boolean dropsFinalNewline = text.charAt(indentEnd) == '!';
    if (indentEnd + (dropsFinalNewline ? 1 : 0) + fence.length() != text.length()) {
      throw block.faultAt(
          indentEnd,
          "text stands before the closing backticks; give them a line of their own, or use a longer fence");
    }
    StringBuilder value =
        dedent(block, contentStart, closingLine, text.substring(closingLine, indentEnd));
    if (dropsFinalNewline && !value.isEmpty()) {
      value.setLength(value.length() - 1);
    }
    return value.toString();
  }

  private static StringBuilder dedent(FencedText block, int from, int to, String indent)
      throws Fault {
    StringBuilder text = block.text();
    StringBuilder value = new StringBuilder(to - from);
    for (int line = from; line < to; ) {
      int next = text.indexOf("\n", line) + 1;
      int margin = next == line + 1 ? 0 : indent.length();
      for (int i = 0; i < margin; i++) {
        if (text.charAt(line + i) != indent.charAt(i)) {
          throw block.faultAt(
              line + i,
              "this line lacks the indentation of the closing backticks; start it with the same spaces and tabs");
        }
      }
      value.append(text, line + margin, next);
      line = next;
    }
    return value;
  }
}
