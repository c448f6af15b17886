package hashbang.runner.cache.constants;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ClassType;
import gnu.bytecode.Type;
import gnu.expr.Declaration;
import gnu.expr.Keyword;
import gnu.expr.Language;
import gnu.expr.PairClassType;
import gnu.kawa.io.URLPath;
import gnu.mapping.Environment;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import gnu.text.Char;
import hashbang.runner.host.DataStreams;
import hashbang.runner.kawa.KawaFields;
import java.io.DataInput;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ConstantWriter} wrote, and gives the constants to their classes. */
public final class ConstantReader {
  private final DataInput in;
  private final ClassLoader classes;
  private final Object[] objects;

  /** The constants, by the name of their class and of their field. */
  private final Map<String, Object> byField = new HashMap<>();

  public ConstantReader(DataInput in, ClassLoader classes)
      throws IOException, ReflectiveOperationException {
    this.in = in;
    this.classes = classes;
    objects = new Object[in.readInt()];
    ConstantKind[] all = ConstantKind.values();
    ConstantKind[] kinds = new ConstantKind[objects.length];
    for (int i = 0; i < objects.length; i++) {
      kinds[i] = all[in.readByte()];
      objects[i] = make(kinds[i]);
    }
    Map<Class<?>, List<Field>> fields = new HashMap<>();
    for (int i = 0; i < objects.length; i++) {
      Class<?> type = objects[i].getClass();
      if (kinds[i] == ConstantKind.ARRAY) {
        for (int at = 0; at < Array.getLength(objects[i]); at++) {
          Array.set(objects[i], at, readPart(type.getComponentType()));
        }
      } else if (kinds[i] == ConstantKind.DATA) {
        for (Field field : fields.computeIfAbsent(type, KawaFields::instanceFields)) {
          KawaFields.set(field, objects[i], readPart(field.getType()));
        }
      }
    }
    for (int left = in.readInt(); left > 0; left--) {
      byField.put(in.readUTF(), objects[in.readInt()]);
    }
  }

  /** Sets the static fields that hold the constants of {@code module}. */
  public void giveTo(Class<?> module) {
    for (Field field : module.getDeclaredFields()) {
      Object value = byField.get(module.getName() + ";" + field.getName());
      if (value != null) {
        KawaFields.set(field, null, value);
      }
    }
  }

  private Object make(ConstantKind kind) throws IOException, ReflectiveOperationException {
    return switch (kind) {
      case STATIC -> requireNonNull(KawaFields.get(readClass().getDeclaredField(text()), null));
      case LANGUAGE -> Language.getDefaultLanguage();
      case STRING -> text();
      case INTERNED_STRING -> text().intern();
      case SYMBOL -> Symbol.valueOf(text());
      case PREFIXED_SYMBOL -> Symbol.makeWithUnknownNamespace(text(), text());
      case QUALIFIED_SYMBOL -> Symbol.valueOf(text(), text(), text());
      case UNINTERNED_SYMBOL -> Symbol.makeUninterned(text().intern());
      case KEYWORD -> Keyword.make(text());
      case SMALL_INTEGER -> IntNum.valueOf(in.readInt());
      case CHARACTER -> Char.make(in.readInt());
      case BOX -> Primitives.read(in);
      case BIG_DECIMAL -> new BigDecimal(text());
      case BIG_INTEGER -> new BigInteger(text());
      case PATTERN -> Pattern.compile(text(), in.readInt());
      case URL -> URLPath.valueOf(URI.create(text()).toURL());
      case CLASS -> readClass();
      case TYPE -> Type.make(readClass());
      case TYPE_PAIR -> PairClassType.make(readClass(), readClass());
      case DECLARATION -> readDeclaration();
      case LOCATION -> Environment.getCurrent().getLocation(Symbol.valueOf(text()), null);
      case ARRAY -> Array.newInstance(readClass().getComponentType(), in.readInt());
      case HOLLOW, DATA -> makeEmpty(text());
    };
  }

  private Declaration readDeclaration() throws IOException, ClassNotFoundException {
    gnu.bytecode.Field field = ((ClassType) Type.make(readClass())).getDeclaredField(text());
    return new Declaration(Symbol.valueOf(text()), field);
  }

  private static Object makeEmpty(String className) throws ReflectiveOperationException {
    Constructor<?> constructor = Class.forName(className).getDeclaredConstructor();
    constructor.setAccessible(true);
    return constructor.newInstance();
  }

  private @Nullable Object readPart(Class<?> type) throws IOException {
    if (type.isPrimitive()) {
      return Primitives.read(in);
    }
    int number = in.readInt();
    return number < 0 ? null : objects[number];
  }

  private Class<?> readClass() throws IOException, ClassNotFoundException {
    return Class.forName(text(), false, classes);
  }

  private String text() throws IOException {
    return DataStreams.readText(in);
  }
}
