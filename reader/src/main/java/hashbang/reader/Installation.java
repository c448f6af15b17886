package hashbang.reader;

/** A {@link Hashbang} that is installed in Kawa's reader. */
public interface Installation extends AutoCloseable {
  /**
   * Undoes this installation. Closing the last gives Kawa its own reader back, but for what others
   * have replaced meanwhile. Idempotent.
   */
  @Override
  void close();
}
