package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ClassType;
import gnu.bytecode.Type;
import gnu.expr.Declaration;
import gnu.expr.Keyword;
import gnu.expr.Language;
import gnu.expr.PairClassType;
import gnu.kawa.io.URLPath;
import gnu.lists.IString;
import gnu.lists.PairWithPosition;
import gnu.mapping.Environment;
import gnu.mapping.Symbol;
import gnu.math.DFloNum;
import gnu.math.IntNum;
import gnu.text.Char;
import java.io.DataInput;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kawa.lang.SyntaxRules;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ConstantWriter} wrote. */
final class ConstantReader {
  private final DataInput in;
  private final ClassLoader classes;
  private final Object[] objects;
  private final Map<String, Constructor<?>> constructors = new HashMap<>();

  ConstantReader(DataInput in, ClassLoader classes)
      throws IOException, ReflectiveOperationException {
    this.in = in;
    this.classes = classes;
    objects = new Object[in.readInt()];
    Kind[] all = Kind.values();
    Kind[] kinds = new Kind[objects.length];
    for (int i = 0; i < objects.length; i++) {
      kinds[i] = all[in.readByte()];
      objects[i] = make(kinds[i]);
    }
    Map<Class<?>, List<Field>> fields = new HashMap<>();
    for (int i = 0; i < objects.length; i++) {
      Class<?> type = objects[i].getClass();
      if (kinds[i] == Kind.ARRAY) {
        for (int at = 0; at < Array.getLength(objects[i]); at++) {
          Array.set(objects[i], at, readPart(type.getComponentType()));
        }
      } else if (kinds[i] == Kind.DATA) {
        if (!fields.containsKey(type)) {
          fields.put(type, Kind.fieldsOf(type));
        }
        for (Field field : fields.get(type)) {
          field.set(objects[i], readPart(field.getType()));
        }
      }
    }
  }

  @Nullable Object get(int number) {
    return number < 0 ? null : objects[number];
  }

  private Object make(Kind kind) throws IOException, ReflectiveOperationException {
    return switch (kind) {
      case STATIC -> requireNonNull(KawaFields.get(readClass().getDeclaredField(text()), null));
      case LANGUAGE -> Language.getDefaultLanguage();
      case STRING -> text();
      case INTERNED_STRING -> text().intern();
      case SYMBOL -> Symbol.valueOf(text());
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
    return new Declaration(Symbol.valueOf(in.readUTF()), field);
  }

  /** After fifteen calls, reflection stops to generate a class. The commonest are spared that. */
  private Object makeEmpty(String className) throws ReflectiveOperationException {
    return switch (className) {
      case "gnu.lists.PairWithPosition" -> new PairWithPosition();
      case "gnu.lists.IString" -> new IString("");
      case "gnu.math.IntNum" -> new IntNum();
      case "gnu.math.DFloNum" -> new DFloNum();
      case "kawa.lang.SyntaxRules" -> new SyntaxRules();
      default -> constructorOf(className).newInstance();
    };
  }

  private Constructor<?> constructorOf(String name) throws ReflectiveOperationException {
    Constructor<?> constructor = constructors.get(name);
    if (constructor == null) {
      constructor = Class.forName(name).getDeclaredConstructor();
      constructor.setAccessible(true);
      constructors.put(name, constructor);
    }
    return constructor;
  }

  private @Nullable Object readPart(Class<?> type) throws IOException {
    return type.isPrimitive() ? Primitives.read(in) : get(in.readInt());
  }

  private Class<?> readClass() throws IOException, ClassNotFoundException {
    return Class.forName(text(), false, classes);
  }

  private String text() throws IOException {
    return Bytes.readText(in);
  }
}
