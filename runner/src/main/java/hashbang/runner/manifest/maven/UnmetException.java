package hashbang.runner.manifest.maven;

import hashbang.runner.manifest.Resolver.Failure;

/** Something that a query names can't be had. */
final class UnmetException extends Exception {
  private static final long serialVersionUID = 1;

  private final int index;

  /** The index is that of a {@link Failure}. */
  UnmetException(int index, String coordinates, String reason) {
    super("can't get " + coordinates + ": " + reason);
    this.index = index;
  }

  Failure failure() {
    return new Failure(index, String.valueOf(getMessage()));
  }
}
