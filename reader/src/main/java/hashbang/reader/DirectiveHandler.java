package hashbang.reader;

import java.util.Optional;

/**
 * Recognises one kind of directive. Add one with {@link Hashbang.Builder#handler}, or offer it
 * through {@link java.util.ServiceLoader}, as the standard handlers are.
 *
 * <p>A handler must have no side effects. It may be asked about a directive more than once, by a
 * scan, and from several threads at a time. Effects belong in {@link DirectiveValue#act}, which
 * runs exactly once.
 */
@FunctionalInterface
public interface DirectiveHandler {
  /** Returns the directive's typed value, or nothing if the directive is not of this kind. */
  Optional<? extends DirectiveValue> recognise(Directive directive, Source source);

  /**
   * Returns a warning if the directive was surely meant to be of this kind, and by default nothing.
   * It is called for code that is compiled or scanned, never for data, and only when no handler has
   * recognised the directive. The directive still goes to the hooks.
   */
  default Optional<String> nearMiss(Directive directive) {
    return Optional.empty();
  }
}
