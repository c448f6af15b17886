package hashbang.scanner.comments;

import hashbang.reader.Diagnostic;
import java.util.Optional;

/** Passes on only the text that lies outside REUSE's ignored blocks. */
public final class IgnoredBlocks implements Passages.Reader {
  private static final String START = "REUSE-IgnoreStart";
  private static final String END = "REUSE-IgnoreEnd";

  private final Passages.Reader counted;
  private boolean ignoring;
  private int startLine;
  private int startColumn;

  /** Gives {@code counted} each piece of a line that no block covers. */
  public IgnoredBlocks(Passages.Reader counted) {
    this.counted = counted;
  }

  @Override
  public void read(String text, int line, int column) {
    for (int from = 0; ; ) {
      int mark = text.indexOf(ignoring ? END : START, from);
      if (!ignoring) {
        counted.read(text.substring(from, mark < 0 ? text.length() : mark), line, column + from);
      }
      if (mark < 0) {
        return;
      }
      from = mark + (ignoring ? END : START).length();
      ignoring = !ignoring;
      startLine = line;
      startColumn = column + mark;
    }
  }

  /** The warning for a block that is still open. */
  public Optional<Diagnostic> unclosed(String source) {
    String message = "no " + END + " follows this, so the rest of the file is ignored";
    return ignoring
        ? Optional.of(
            new Diagnostic(Diagnostic.Severity.WARNING, source, startLine, startColumn, message))
        : Optional.empty();
  }
}
