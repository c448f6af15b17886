package hashbang.runner.cache;

/** A later run might differ from this one. The message says why, to the script's author. */
final class Uncacheable extends Exception {
  private static final long serialVersionUID = 1;

  Uncacheable(String reason) {
    super(reason, null, false, false);
  }
}
