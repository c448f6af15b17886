package hashbang.reader.internal.kawa.fields;

import static java.util.Objects.requireNonNull;

import gnu.expr.Language;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.mapping.ThreadLocation;
import gnu.text.Lexer;
import java.io.Reader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The six fields that Hashbang reaches by reflection, because Kawa 3.1.1 has no public way. */
public final class KawaInternals {
  private KawaInternals() {}

  /** The variable behind {@code ReadTable.getCurrent()}. */
  public static ThreadLocation<?> currentReadTable() {
    return (ThreadLocation<?>) requireNonNull(field(ReadTable.class, "current", null).get());
  }

  /** Where a variable keeps its value for each thread. */
  public static Slot<ThreadLocal<Object>> storageOf(ThreadLocation<?> variable) {
    return field(ThreadLocation.class, "thLocal", variable);
  }

  /**
   * The constructor with which a language creates compilations. It is null until the first is
   * created.
   */
  public static Slot<Constructor<?>> compilationConstructorOf(Language language) {
    return field(Language.class, "compilationClassConstructor", language);
  }

  /**
   * Replaces a lexer's port. Kawa opens source files itself, so their decoding can only be changed
   * afterwards.
   */
  public static void setPort(Lexer lexer, InPort port) {
    field(Lexer.class, "port", lexer).set(port);
  }

  /** The {@code #0=} labels that a reader has bound. It is null until there is one. */
  public static Slot<Map<Integer, Object>> labelsOf(LispReader reader) {
    return field(LispReader.class, "sharedStructureTable", reader);
  }

  /** Where a character port gets its characters. */
  public static Slot<Reader> readerOf(InPort port) {
    return field(InPort.class, "in", port);
  }

  private static <T> Slot<T> field(Class<?> type, String name, @Nullable Object owner) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return new FieldSlot<>(field, owner);
    } catch (NoSuchFieldException e) {
      throw wrongKawa(e);
    }
  }

  private static LinkageError wrongKawa(ReflectiveOperationException cause) {
    return new LinkageError("Hashbang needs Kawa 3.1.1", cause);
  }

  private record FieldSlot<T>(Field field, @Nullable Object owner) implements Slot<T> {
    @Override
    @SuppressWarnings("unchecked") // Each caller above names the field's type.
    public @Nullable T get() {
      try {
        return (T) field.get(owner);
      } catch (IllegalAccessException e) {
        throw wrongKawa(e);
      }
    }

    @Override
    public void set(@Nullable T value) {
      try {
        field.set(owner, value);
      } catch (IllegalAccessException e) {
        throw wrongKawa(e);
      }
    }
  }
}
