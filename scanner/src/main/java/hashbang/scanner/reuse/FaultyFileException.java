package hashbang.scanner.reuse;

/** The first fault in a REUSE.toml or a dep5. */
final class FaultyFileException extends Exception {
  private static final long serialVersionUID = 1;

  final int line;
  final int column;

  FaultyFileException(int line, int column, String message) {
    super(message);
    this.line = line;
    this.column = column;
  }
}
