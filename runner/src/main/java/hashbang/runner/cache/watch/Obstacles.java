package hashbang.runner.cache.watch;

import static java.util.Objects.requireNonNullElse;

import gnu.expr.Compilation;
import gnu.text.Lexer;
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

  /** Returns ", at FILE:LINE" for a reason, or the empty string if the place is unknown. */
  static String at(@Nullable String file, int line) {
    return file == null || line <= 0 ? "" : ", at " + file + ":" + line;
  }

  /** Like {@link #at}, for the place where the compiler is now. */
  String here() {
    Lexer reader = Compilation.getCurrent() == null ? null : Compilation.getCurrent().lexer;
    // While the next form is being read, the compiler is at no line.
    return compiler.getLineNumber() <= 0 && reader != null
        ? at(reader.getName(), reader.getLineNumber() + 1)
        : at(compiler.getFileName(), compiler.getLineNumber());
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
