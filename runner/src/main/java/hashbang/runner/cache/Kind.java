package hashbang.runner.cache;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * How one constant is kept. {@link ConstantWriter} and {@link ConstantReader} mirror each other.
 */
enum Kind {
  /** The value of a static final field. */
  STATIC,
  LANGUAGE,
  STRING,
  INTERNED_STRING,
  SYMBOL,
  QUALIFIED_SYMBOL,
  UNINTERNED_SYMBOL,
  KEYWORD,
  SMALL_INTEGER,
  CHARACTER,
  /** A boxed primitive of Java's. */
  BOX,
  BIG_DECIMAL,
  BIG_INTEGER,
  PATTERN,
  URL,
  CLASS,
  TYPE,
  /** The interface and the class that {@code define-class} makes. */
  TYPE_PAIR,
  DECLARATION,
  /** A variable of the global environment. */
  LOCATION,
  /** What only the compiler would look into, and so is kept empty. */
  HOLLOW,
  ARRAY,
  /** Plain data, copied field by field. */
  DATA;

  /** The fields of a {@link #DATA} object, in an order that is the same in every JVM. */
  static List<Field> fieldsOf(Class<?> type) {
    List<Field> fields = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      int first = fields.size();
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          int at = first;
          while (at < fields.size() && fields.get(at).getName().compareTo(field.getName()) < 0) {
            at++;
          }
          fields.add(at, field);
        }
      }
    }
    return fields;
  }
}
