package hashbang.reader;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What is remembered about one source. It must not refer to the port, or that would never go. */
final class SourceState {
  final LineMapping mapping = new LineMapping();
  private final Map<Class<?>, Object> byType = new HashMap<>();

  <T> T get(Class<T> type, Supplier<? extends T> initial) {
    Object value = byType.get(type);
    if (value == null) {
      value = initial.get();
      byType.put(type, value);
    }
    return type.cast(value);
  }
}
