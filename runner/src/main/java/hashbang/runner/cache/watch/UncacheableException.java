package hashbang.runner.cache.watch;

/** A cached run might differ from this one. The message tells the script's author why. */
public final class UncacheableException extends Exception {
  private static final long serialVersionUID = 1;

  public UncacheableException(String reason) {
    super(reason, null, false, false);
  }
}
