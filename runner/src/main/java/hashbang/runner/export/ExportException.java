package hashbang.runner.export;

/** There will be no jar. The message is the cause and, where there is one, the remedy. */
final class ExportException extends Exception {
  private static final long serialVersionUID = 1;

  ExportException(String message) {
    super(message);
  }
}
