package hashbang.reader.internal.kawa.fields;

import org.jspecify.annotations.Nullable;

/** A place in Kawa that holds one value: a private field, or an entry of a read table. */
public interface Slot<T> {
  @Nullable T get();

  void set(@Nullable T value);
}
