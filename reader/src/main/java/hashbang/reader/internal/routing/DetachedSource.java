package hashbang.reader.internal.routing;

import hashbang.reader.Directive;
import hashbang.reader.Source;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A source that ignores warnings and line mappings, for asking handlers about a directive without
 * side effects.
 */
final class DetachedSource implements Source {
  private final StateByType state = new StateByType();

  @Override
  public <T> T state(Class<T> type, Supplier<? extends T> initial) {
    return state.get(type, initial);
  }

  @Override
  public void warn(Directive directive, int offset, String message) {}

  @Override
  public void mapLines(int line, Optional<String> file) {}
}
