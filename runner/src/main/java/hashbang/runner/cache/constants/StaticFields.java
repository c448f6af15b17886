package hashbang.runner.cache.constants;

import gnu.bytecode.ArrayClassLoader;
import gnu.bytecode.Type;
import gnu.expr.Compilation;
import gnu.expr.CompiledProc;
import gnu.expr.GenericProc;
import gnu.kawa.lispexpr.LangObjType;
import gnu.kawa.lispexpr.LangPrimType;
import gnu.kawa.lispexpr.LispLanguage;
import gnu.lists.Sequence;
import gnu.mapping.Procedure;
import hashbang.runner.kawa.KawaFields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import kawa.standard.Scheme;
import org.jspecify.annotations.Nullable;

/** Finds the static final field that holds an object, where the next JVM will have it too. */
final class StaticFields {
  /** The classes that hold Kawa's other shared objects. All are initialised by now. */
  private static final List<Class<?>> HOLDERS =
      List.of(
          Scheme.class,
          LispLanguage.class,
          LangObjType.class,
          LangPrimType.class,
          Type.class,
          Compilation.class,
          Sequence.class);

  private final IdentityHashMap<Object, Field> byValue = new IdentityHashMap<>();
  private final Set<Class<?>> searched = new HashSet<>();
  private final List<Class<?>> imported;

  StaticFields(List<Class<?>> imported) {
    this.imported = imported;
  }

  /** Looks in the object's own class and its superclasses. */
  @Nullable Field nearby(Object value) {
    for (Class<?> type = value.getClass(); type != null; type = type.getSuperclass()) {
      search(type);
    }
    return byValue.get(value);
  }

  /** Also looks in Kawa's own holders and in the imported libraries. */
  @Nullable Field anywhere(Object value) {
    Procedure method = value instanceof GenericProc generic ? generic.getMethod(0) : null;
    if ((method == null ? value : method) instanceof CompiledProc compiled) {
      search(compiled.getModuleClass());
    }
    for (List<Class<?>> holders : List.of(HOLDERS, imported)) {
      for (int i = 0; i < holders.size() && !byValue.containsKey(value); i++) {
        search(holders.get(i));
      }
    }
    return byValue.get(value);
  }

  private void search(Class<?> type) {
    // Reading a field of one of the script's classes would run that class's initialiser.
    if (!searched.add(type) || type.getClassLoader() instanceof ArrayClassLoader) {
      return;
    }
    for (Field field : type.getDeclaredFields()) {
      int modifiers = field.getModifiers();
      if (Modifier.isStatic(modifiers)
          && Modifier.isFinal(modifiers)
          && !field.getType().isPrimitive()
          && field.trySetAccessible()) {
        byValue.putIfAbsent(KawaFields.get(field, null), field);
      }
    }
  }
}
