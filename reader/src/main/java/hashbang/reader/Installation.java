package hashbang.reader;

/** A {@link Hashbang} that is installed in Kawa's reader. */
public interface Installation extends AutoCloseable {
  /**
   * Undoes this installation. Closing the last one restores Kawa's own reader, except for any part
   * that other code has replaced meanwhile. Idempotent.
   */
  @Override
  void close();
}
