package hashbang.runner.manifest.lock;

/** A text is not a lock that this version can use. The message goes on from "this lock". */
public final class UnreadableLockException extends Exception {
  private static final long serialVersionUID = 1;

  /** The line at fault, from 1. */
  public final int line;

  /** Whether a later Hashbang wrote it. */
  public final boolean isLater;

  UnreadableLockException(int line, String message, boolean isLater) {
    super(message);
    this.line = line;
    this.isLater = isLater;
  }
}
