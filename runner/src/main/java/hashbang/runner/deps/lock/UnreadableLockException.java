package hashbang.runner.deps.lock;

/** A text is not a lock that this version can use. The message follows the words "this lock". */
final class UnreadableLockException extends Exception {
  private static final long serialVersionUID = 1;

  /** The line at fault, from 1. */
  final int line;

  /** Whether a newer Hashbang wrote it. */
  final boolean isNewerFormat;

  UnreadableLockException(int line, String message, boolean isNewerFormat) {
    super(message);
    this.line = line;
    this.isNewerFormat = isNewerFormat;
  }
}
