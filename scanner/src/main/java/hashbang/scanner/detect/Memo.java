package hashbang.scanner.detect;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Results by the text they came from, for any thread. A tree has many files, and few notices. */
final class Memo<V> {
  private static final int MOST_CHARACTERS = 4 << 20;

  private final Map<String, V> values = new ConcurrentHashMap<>();
  private final AtomicLong characters = new AtomicLong();

  @Nullable V get(String text) {
    return values.get(text);
  }

  /** Returns {@code value}. When it is full, it starts afresh. */
  V put(String text, V value) {
    if (characters.addAndGet(text.length()) > MOST_CHARACTERS) {
      characters.set(0);
      values.clear();
    }
    values.put(text, value);
    return value;
  }
}
