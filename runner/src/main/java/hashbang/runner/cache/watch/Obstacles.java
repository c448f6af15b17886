package hashbang.runner.cache.watch;

import static java.util.Objects.requireNonNullElse;

import gnu.text.SourceLocator;
import org.jspecify.annotations.Nullable;

/** Keeps the first reason that is found not to cache a compilation. */
final class Obstacles {
  private final SourceLocator compiler;
  private @Nullable String first;

  /** The {@code compiler} is the position that Kawa moves through the source as it works. */
  Obstacles(SourceLocator compiler) {
    this.compiler = compiler;
  }

  /** The ending for a reason that names {@code place}, or nothing if it has no line. */
  static String at(SourceLocator place) {
    return place.getFileName() == null || place.getLineNumber() <= 0
        ? ""
        : ", at " + place.getFileName() + ":" + place.getLineNumber();
  }

  /** The ending for a reason that names the compiler's present place. */
  String here() {
    return at(compiler);
  }

  void add(String reason) {
    first = requireNonNullElse(first, reason);
  }

  void addHere(String reason) {
    add(reason + here());
  }

  void check() throws UncacheableException {
    if (first != null) {
      throw new UncacheableException(first);
    }
  }
}
