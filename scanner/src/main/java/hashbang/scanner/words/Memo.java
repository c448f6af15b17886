package hashbang.scanner.words;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** Results by the text they came from, for any thread. A tree has many files, and few notices. */
public final class Memo<V> {
  private static final int MOST_CHARACTERS = 4 << 20;

  /** What an entry takes besides its text, so that many short texts fill no more memory. */
  private static final int ENTRY_SIZE = 64;

  private final Map<String, V> values = new ConcurrentHashMap<>();
  private final AtomicLong characters = new AtomicLong();

  /** The result for {@code text}, from {@code find} if it is new. A full memo starts afresh. */
  public V get(String text, Function<String, V> find) {
    V value = values.get(text);
    if (value == null) {
      value = find.apply(text);
      if (characters.addAndGet(text.length() + ENTRY_SIZE) > MOST_CHARACTERS) {
        characters.set(0);
        values.clear();
      }
      values.put(text, value);
    }
    return value;
  }
}
