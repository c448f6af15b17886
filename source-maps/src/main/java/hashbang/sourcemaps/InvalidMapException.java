package hashbang.sourcemaps;

import java.io.IOException;

/** JSON that is not a source map. The message is a clause that says why. */
final class InvalidMapException extends IOException {
  private static final long serialVersionUID = 1;

  InvalidMapException(String reason) {
    super(reason);
  }
}
