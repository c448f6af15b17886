package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.Compilation;
import gnu.expr.LitTable;
import gnu.expr.Literal;
import gnu.expr.ModuleInfo;
import gnu.expr.Symbols;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a compilation leaves in the private fields of Kawa 3.1.1. */
final class KawaFields {
  private KawaFields() {}

  /** The compilations whose classes have yet to ask for their constants. */
  static List<Compilation> awaitingConstants() {
    List<Compilation> all = new ArrayList<>();
    Object next = get(Compilation.class, "chainUninitialized", null);
    while (next instanceof Compilation compilation) {
      all.add(compilation);
      next = get(Compilation.class, "nextUninitialized", compilation);
    }
    return all;
  }

  /** The number by which a compilation's main class asks for its constants. */
  static int keyOf(Compilation compilation) {
    return (Integer) requireNonNull(get(Compilation.class, "keyUninitialized", compilation));
  }

  static List<Literal> constantsOf(Compilation compilation) {
    List<Literal> all = new ArrayList<>();
    Field link = field(Literal.class, "next");
    Object table = get(Compilation.class, "litTable", compilation);
    Object next = get(LitTable.class, "literalsChain", table);
    while (next instanceof Literal literal) {
      all.add(literal);
      next = get(link, literal);
    }
    return all;
  }

  static List<ModuleInfo> importsOf(ModuleInfo module) {
    int count = (Integer) requireNonNull(get(ModuleInfo.class, "numDependencies", module));
    return get(ModuleInfo.class, "dependencies", module) instanceof ModuleInfo[] all
        ? Arrays.asList(all).subList(0, count)
        : List.of();
  }

  /** By name: the bytes of the loader's own classes, and the types of those that they use. */
  static Map<?, ?> sourcesOf(ArrayClassLoader loader) {
    return (Map<?, ?>) requireNonNull(get(ArrayClassLoader.class, "map", loader));
  }

  static Map<?, ?> classesOf(ArrayClassLoader loader) {
    return (Map<?, ?>) requireNonNull(get(ArrayClassLoader.class, "cmap", loader));
  }

  /** Macros use up the numbers that {@code gentemp} gives to the program. */
  static int temporaries() {
    return (Integer) requireNonNull(get(Symbols.class, "gensym_counter", null));
  }

  static void setTemporaries(int count) throws IllegalAccessException {
    field(Symbols.class, "gensym_counter").set(null, count);
  }

  static @Nullable Object get(Field field, @Nullable Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Hashbang needs Kawa 3.1.1", e);
    }
  }

  private static @Nullable Object get(Class<?> type, String name, @Nullable Object owner) {
    return get(field(type, name), owner);
  }

  private static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      throw new LinkageError("Hashbang needs Kawa 3.1.1", e);
    }
  }
}
