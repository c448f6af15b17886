package hashbang.runner.cache.constants;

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
import gnu.lists.PairWithPosition;
import gnu.mapping.Environment;
import gnu.mapping.NamedLocation;
import gnu.mapping.SimpleSymbol;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import gnu.math.Unit;
import gnu.text.Char;
import hashbang.runner.host.DataStreams;
import hashbang.runner.kawa.KawaFields;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import kawa.lang.SyntaxRules;
import org.jspecify.annotations.Nullable;

/**
 * Writes constants so that they come back with the same classes, contents and sharing. Kawa's
 * {@code -C} merges equal constants, which {@code eq?} would show.
 *
 * <p>The output first says how to make each object, and then what to fill each with. So neither a
 * cycle nor a long list needs recursion.
 */
@SuppressWarnings("ReferenceEquality") // Exactly what was interned must be interned again.
public final class ConstantWriter {
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final List<Object> objects = new ArrayList<>();
  private final Map<Class<?>, List<Field>> fields = new HashMap<>();
  private final ByteArrayOutputStream making = new ByteArrayOutputStream();
  private final ByteArrayOutputStream filling = new ByteArrayOutputStream();
  private final DataOutputStream out = new DataOutputStream(making);
  private final DataOutputStream parts = new DataOutputStream(filling);
  private final Map<String, Integer> numbersByField = new LinkedHashMap<>();
  private final StaticFields statics;
  private final UnaryOperator<String> rename;

  /** Whether the constants may refer to classes, variables and macros of the compiler's JVM. */
  private final boolean allowsReferences;

  private ConstantWriter(
      StaticFields statics, UnaryOperator<String> rename, boolean allowsReferences) {
    this.statics = statics;
    this.rename = rename;
    this.allowsReferences = allowsReferences;
  }

  /** For code that will run with the same classes as now, and with these libraries imported. */
  public static ConstantWriter forCache(List<Class<?>> imported) {
    return new ConstantWriter(new StaticFields(imported), UnaryOperator.identity(), true);
  }

  /**
   * For constants that are {@link #isData data}. The sources that they were read from are renamed.
   */
  public static ConstantWriter forData(UnaryOperator<String> rename) {
    return new ConstantWriter(new StaticFields(List.of()), rename, false);
  }

  /** Whether {@code value} is made of only numbers, lists and the like, and Kawa's own objects. */
  public static boolean isData(Object value) {
    try {
      forData(UnaryOperator.identity()).add("", "", value);
      return true;
    } catch (IOException notData) {
      return false;
    }
  }

  /**
   * Adds the constant for a static field of a module's class.
   *
   * @throws NotSerializableException with the name of a class whose objects can't be copied
   */
  public void add(String module, String field, Object value) throws IOException {
    int next = objects.size();
    numbersByField.put(module + ";" + field, numberOf(value));
    while (next < objects.size()) {
      write(objects.get(next++));
    }
  }

  /** {@link ConstantReader} reads this. */
  public void writeTo(DataOutputStream target) throws IOException {
    target.writeInt(objects.size());
    making.writeTo(target);
    filling.writeTo(target);
    target.writeInt(numbersByField.size());
    for (Map.Entry<String, Integer> field : numbersByField.entrySet()) {
      target.writeUTF(field.getKey());
      target.writeInt(field.getValue());
    }
  }

  private int numberOf(@Nullable Object value) {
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

  private void write(Object value) throws IOException {
    boolean isWritten =
        writeByValue(value)
            || writeAsStatic(statics.nearby(value))
            || writeByStructure(value)
            || writeAsStatic(statics.anywhere(value))
            || (allowsReferences && writeByReference(value));
    if (!isWritten) {
      throw new NotSerializableException(value.getClass().getName());
    }
  }

  private boolean writeAsStatic(@Nullable Field holder) throws IOException {
    if (holder != null) {
      start(ConstantKind.STATIC, holder.getDeclaringClass().getName(), holder.getName());
    }
    return holder != null;
  }

  private boolean writeByValue(Object value) throws IOException {
    if (value instanceof String text) {
      start(text.intern() == text ? ConstantKind.INTERNED_STRING : ConstantKind.STRING, text);
    } else if (value instanceof Keyword keyword && Keyword.make(keyword.getName()) == value) {
      start(ConstantKind.KEYWORD, keyword.getName());
    } else if (value instanceof SimpleSymbol symbol && Symbol.valueOf(symbol.getName()) == value) {
      start(ConstantKind.SYMBOL, symbol.getName());
    } else if (value instanceof Symbol symbol
        && symbol.hasUnknownNamespace()
        && Symbol.makeWithUnknownNamespace(symbol.getName(), symbol.getPrefix()) == value) {
      start(ConstantKind.PREFIXED_SYMBOL, symbol.getName(), symbol.getPrefix());
    } else if (value instanceof Symbol symbol && isInterned(symbol)) {
      start(
          ConstantKind.QUALIFIED_SYMBOL,
          symbol.getName(),
          symbol.getNamespaceURI(),
          symbol.getPrefix());
    } else if (value.getClass() == Symbol.class
        && value instanceof Symbol symbol
        && symbol.getNamespace() == null) {
      start(ConstantKind.UNINTERNED_SYMBOL, symbol.getName());
    } else if (value instanceof IntNum number && IntNum.valueOf(number.intValue()) == value) {
      start(ConstantKind.SMALL_INTEGER).writeInt(number.intValue());
    } else if (value instanceof Char character) {
      start(ConstantKind.CHARACTER).writeInt(character.intValue());
    } else if (Primitives.isBox(value) && !(value instanceof Boolean)) {
      Primitives.write(start(ConstantKind.BOX), value);
    } else if (allowsReferences && value instanceof Class<?> type && !type.isPrimitive()) {
      start(ConstantKind.CLASS, type.getName());
    } else {
      return false;
    }
    return true;
  }

  private boolean writeByStructure(Object value) throws IOException {
    Class<?> type = value.getClass();
    if (type == BigDecimal.class || type == BigInteger.class) {
      start(
          type == BigDecimal.class ? ConstantKind.BIG_DECIMAL : ConstantKind.BIG_INTEGER,
          value.toString());
    } else if (value instanceof Pattern pattern && !hasFlagsInText(pattern)) {
      start(ConstantKind.PATTERN, pattern.pattern()).writeInt(pattern.flags());
    } else if (type == URLPath.class) {
      start(ConstantKind.URL, value.toString());
    } else if (allowsReferences && (type == SyntaxRules.class || type == ModuleExp.class)) {
      start(ConstantKind.HOLLOW, type.getName());
    } else if (type.isArray()) {
      start(ConstantKind.ARRAY, type.getName()).writeInt(Array.getLength(value));
      for (int i = 0; i < Array.getLength(value); i++) {
        writePart(type.getComponentType(), Array.get(value, i));
      }
    } else if (fields.containsKey(type) || isPlainData(type)) {
      start(ConstantKind.DATA, type.getName());
      for (Field field : fields.computeIfAbsent(type, KawaFields::instanceFields)) {
        Object part = KawaFields.get(field, value);
        boolean isPosition =
            value instanceof PairWithPosition && field.getName().equals("filename");
        writePart(field.getType(), isPosition && part != null ? rename.apply((String) part) : part);
      }
    } else {
      return false;
    }
    return true;
  }

  private boolean writeByReference(Object value) throws IOException {
    if (value == Language.getDefaultLanguage()) {
      start(ConstantKind.LANGUAGE);
    } else if ((value.getClass() == ClassType.class || value.getClass() == ArrayType.class)
        && value instanceof Type type
        && type.getReflectClass() != null) {
      start(ConstantKind.TYPE, type.getReflectClass().getName());
    } else if (value instanceof PairClassType pair && pair.getStaticLink() == null) {
      start(ConstantKind.TYPE_PAIR, pair.getName(), pair.instanceType.getName());
    } else if (value instanceof Declaration variable && variable.getField() != null) {
      gnu.bytecode.Field field = variable.getField();
      start(
          ConstantKind.DECLARATION,
          field.getDeclaringClass().getName(),
          field.getName(),
          String.valueOf(variable.getName()));
    } else if (value instanceof NamedLocation<?> location
        && location.getKeySymbol() instanceof SimpleSymbol name
        && Environment.getCurrent().lookup(name) == value) {
      start(ConstantKind.LOCATION, name.getName());
    } else {
      return false;
    }
    return true;
  }

  @SuppressWarnings("EnumOrdinal") // Only the build that wrote the constants reads them.
  private DataOutputStream start(ConstantKind kind, String... texts) throws IOException {
    out.writeByte(kind.ordinal());
    for (String text : texts) {
      DataStreams.writeText(out, text);
    }
    return out;
  }

  private void writePart(Class<?> type, @Nullable Object part) throws IOException {
    if (type.isPrimitive()) {
      Primitives.write(parts, requireNonNull(part));
    } else {
      parts.writeInt(numberOf(part));
    }
  }

  private static boolean isInterned(Symbol symbol) {
    return symbol.getNamespace() != null
        && symbol.getNamespaceURI() != null
        && symbol.getPrefix() != null
        && Symbol.valueOf(symbol.getName(), symbol.getNamespaceURI(), symbol.getPrefix()) == symbol;
  }

  /** Such a pattern is not copied, since {@code flags()} includes the flags in its text. */
  private static boolean hasFlagsInText(Pattern pattern) {
    return Pattern.compile("\\(\\?[a-zA-Z-]+\\)").matcher(pattern.pattern()).find();
  }

  /** Kawa's lists, strings, vectors and numbers. A copy of a unit would be another unit. */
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
