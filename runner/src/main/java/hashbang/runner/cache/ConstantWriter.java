package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ArrayType;
import gnu.bytecode.ClassType;
import gnu.bytecode.Type;
import gnu.expr.Declaration;
import gnu.expr.Keyword;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.PairClassType;
import gnu.kawa.io.URLPath;
import gnu.mapping.Environment;
import gnu.mapping.NamedLocation;
import gnu.mapping.SimpleSymbol;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import gnu.math.Unit;
import gnu.text.Char;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import kawa.lang.SyntaxRules;
import org.jspecify.annotations.Nullable;

/**
 * Writes constants so that they come back with the same classes, contents and sharing. Kawa's own
 * way, for {@code -C}, merges those that are equal, which {@code eq?} would show.
 *
 * <p>First comes how to make each object, and then what to fill each with, so that neither a cycle
 * nor a long list needs recursion.
 */
@SuppressWarnings("ReferenceEquality") // What is interned must come back interned, and only that.
final class ConstantWriter {
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>();
  private final Map<Class<?>, List<Field>> fields = new HashMap<>();
  private final ByteArrayOutputStream making = new ByteArrayOutputStream();
  private final ByteArrayOutputStream filling = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(making);
  private final DataOutputStream parts = new DataOutputStream(filling);
  private final StaticFields statics;

  ConstantWriter(StaticFields statics) {
    this.statics = statics;
  }

  /** The number by which {@link ConstantReader#get} will give the value. */
  int add(@Nullable Object value) {
    if (value == null) {
      return -1;
    }
    Integer known = numbers.putIfAbsent(value, objects.size());
    if (known != null) {
      return known;
    }
    objects.add(value);
    return objects.size() - 1;
  }

  void writeTo(DataOutputStream entry) throws IOException, Uncacheable {
    for (int i = 0; i < objects.size(); i++) {
      write(objects.get(i));
    }
    entry.writeInt(objects.size());
    making.writeTo(entry);
    filling.writeTo(entry);
  }

  private void write(Object value) throws IOException, Uncacheable {
    if (writeByValue(value)) {
      return;
    }
    Field holder = statics.nearby(value);
    if (holder == null && writeByStructure(value)) {
      return;
    }
    holder = holder == null ? statics.anywhere(value) : holder;
    if (holder != null) {
      start(Kind.STATIC, holder.getDeclaringClass().getName(), holder.getName());
    } else if (!writeByReference(value)) {
      throw new Uncacheable(
          "it has a constant of the class " + value.getClass().getName() + ", which can't be kept");
    }
  }

  private boolean writeByValue(Object value) throws IOException {
    if (value instanceof String text) {
      start(text.intern() == text ? Kind.INTERNED_STRING : Kind.STRING, text);
    } else if (value instanceof Keyword keyword && Keyword.make(keyword.getName()) == value) {
      start(Kind.KEYWORD, keyword.getName());
    } else if (value instanceof SimpleSymbol symbol && Symbol.valueOf(symbol.getName()) == value) {
      start(Kind.SYMBOL, symbol.getName());
    } else if (value instanceof Symbol symbol && isInterned(symbol)) {
      start(Kind.QUALIFIED_SYMBOL, symbol.getName(), symbol.getNamespaceURI(), symbol.getPrefix());
    } else if (value.getClass() == Symbol.class
        && value instanceof Symbol symbol
        && symbol.getNamespace() == null) {
      start(Kind.UNINTERNED_SYMBOL, symbol.getName());
    } else if (value instanceof IntNum number && IntNum.valueOf(number.intValue()) == value) {
      start(Kind.SMALL_INTEGER).writeInt(number.intValue());
    } else if (value instanceof Char character) {
      start(Kind.CHARACTER).writeInt(character.intValue());
    } else if (Primitives.isBox(value) && !(value instanceof Boolean)) {
      Primitives.write(start(Kind.BOX), value);
    } else if (value instanceof Class<?> type && !type.isPrimitive()) {
      start(Kind.CLASS, type.getName());
    } else {
      return false;
    }
    return true;
  }

  private boolean writeByStructure(Object value) throws IOException {
    Class<?> type = value.getClass();
    if (type == BigDecimal.class || type == BigInteger.class) {
      start(type == BigDecimal.class ? Kind.BIG_DECIMAL : Kind.BIG_INTEGER, value.toString());
    } else if (value instanceof Pattern pattern && !hasFlagsInText(pattern)) {
      start(Kind.PATTERN, pattern.pattern()).writeInt(pattern.flags());
    } else if (type == URLPath.class) {
      start(Kind.URL, value.toString());
    } else if (type == SyntaxRules.class || type == ModuleExp.class) {
      start(Kind.HOLLOW, type.getName());
    } else if (type.isArray()) {
      start(Kind.ARRAY, type.getName()).writeInt(Array.getLength(value));
      for (int i = 0; i < Array.getLength(value); i++) {
        writePart(type.getComponentType(), Array.get(value, i));
      }
    } else if (fields.containsKey(type) || isPlainData(type)) {
      start(Kind.DATA, type.getName());
      if (!fields.containsKey(type)) {
        fields.put(type, Kind.fieldsOf(type));
      }
      for (Field field : fields.get(type)) {
        writePart(field.getType(), KawaFields.get(field, value));
      }
    } else {
      return false;
    }
    return true;
  }

  private boolean writeByReference(Object value) throws IOException {
    if (value == Language.getDefaultLanguage()) {
      start(Kind.LANGUAGE);
    } else if ((value.getClass() == ClassType.class || value.getClass() == ArrayType.class)
        && value instanceof Type type
        && type.getReflectClass() != null) {
      start(Kind.TYPE, type.getReflectClass().getName());
    } else if (value instanceof PairClassType pair && pair.getStaticLink() == null) {
      start(Kind.TYPE_PAIR, pair.getName(), pair.instanceType.getName());
    } else if (value instanceof Declaration variable && variable.getField() != null) {
      gnu.bytecode.Field field = variable.getField();
      start(Kind.DECLARATION, field.getDeclaringClass().getName(), field.getName())
          .writeUTF(String.valueOf(variable.getName()));
    } else if (value instanceof NamedLocation<?> location
        && location.getKeySymbol() instanceof SimpleSymbol name
        && Environment.getCurrent().lookup(name) == value) {
      start(Kind.LOCATION, name.getName());
    } else {
      return false;
    }
    return true;
  }

  @SuppressWarnings("EnumOrdinal") // An entry is read only by the build that wrote it.
  private DataOutputStream start(Kind kind, String... texts) throws IOException {
    out.writeByte(kind.ordinal());
    for (String text : texts) {
      Bytes.writeText(out, text);
    }
    return out;
  }

  private void writePart(Class<?> type, @Nullable Object part) throws IOException {
    if (type.isPrimitive()) {
      Primitives.write(parts, requireNonNull(part));
    } else {
      parts.writeInt(add(part));
    }
  }

  private static boolean isInterned(Symbol symbol) {
    return symbol.getNamespace() != null
        && symbol.getNamespaceURI() != null
        && symbol.getPrefix() != null
        && Symbol.valueOf(symbol.getName(), symbol.getNamespaceURI(), symbol.getPrefix()) == symbol;
  }

  /** {@code flags()} mixes those given to {@code compile} with those in the text. */
  private static boolean hasFlagsInText(Pattern pattern) {
    return Pattern.compile("\\(\\?[a-zA-Z-]+\\)").matcher(pattern.pattern()).find();
  }

  /** Kawa's lists, strings, vectors and numbers. A unit is known by its identity. */
  private static boolean isPlainData(Class<?> type) {
    String home = type.getPackageName();
    if (!(home.equals("gnu.lists") || home.equals("gnu.math"))
        || Unit.class.isAssignableFrom(type)) {
      return false;
    }
    try {
      return type.getDeclaredConstructor().trySetAccessible();
    } catch (NoSuchMethodException e) {
      return false;
    }
  }
}
