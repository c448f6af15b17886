package hashbang.runner.deps.maven;

import hashbang.runner.deps.Resolver.Failure;
import hashbang.runner.script.Coordinates;

/** A dependency, BOM or locked jar can't be resolved. */
final class UnresolvedException extends Exception {
  private static final long serialVersionUID = 1;

  private final int index;

  /** The index is that of a {@link Failure}. */
  UnresolvedException(int index, Coordinates coordinates, String reason) {
    super("can't get " + coordinates + ": " + reason);
    this.index = index;
  }

  Failure failure() {
    return new Failure(index, String.valueOf(getMessage()));
  }
}
