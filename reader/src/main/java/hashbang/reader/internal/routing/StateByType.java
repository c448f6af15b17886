package hashbang.reader.internal.routing;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What is remembered about one source: one object of each type. */
public final class StateByType {
  private final Map<Class<?>, Object> byType = new HashMap<>();

  public <T> T get(Class<T> type, Supplier<? extends T> initial) {
    Object value = byType.get(type);
    if (value == null) {
      value = initial.get();
      byType.put(type, value);
    }
    return type.cast(value);
  }
}
