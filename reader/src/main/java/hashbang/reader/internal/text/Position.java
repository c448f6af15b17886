package hashbang.reader.internal.text;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;

/** A place in a source. Lines and columns count from 1. */
public record Position(String source, int line, int column) {
  public static Position startOf(String source) {
    return new Position(source, 1, 1);
  }

  public static Position of(Directive directive) {
    return new Position(directive.source(), directive.line(), directive.column());
  }

  public static Position of(Diagnostic diagnostic) {
    return new Position(diagnostic.source(), diagnostic.line(), diagnostic.column());
  }

  /** The place of {@code offset} in the directive's text. */
  public static Position in(Directive directive, int offset) {
    return new Position(directive.source(), directive.line(), directive.textColumn())
        .within(directive.text(), offset);
  }

  public boolean opensSource() {
    return line == 1 && column == 1;
  }

  public Position right(int columns) {
    return new Position(source, line, column + columns);
  }

  /** The place of {@code text[offset]}, given that {@code text} starts here. */
  public Position within(CharSequence text, int offset) {
    int lines = 0;
    int lineStart = 1 - column;
    for (int i = 0; i < offset; i++) {
      if (text.charAt(i) == '\n') {
        lines++;
        lineStart = i + 1;
      }
    }
    return new Position(source, line + lines, offset - lineStart + 1);
  }

  public Diagnostic warning(String message) {
    return new Diagnostic(Severity.WARNING, source, line, column, message);
  }

  public Diagnostic error(String message) {
    return new Diagnostic(Severity.ERROR, source, line, column, message);
  }
}
