package hashbang.runner.kawa;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ArrayClassLoader;
import gnu.bytecode.ClassType;
import gnu.expr.Compilation;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.LitTable;
import gnu.expr.Literal;
import gnu.expr.ModuleInfo;
import gnu.expr.ModuleManager;
import gnu.expr.Symbols;
import gnu.kawa.io.BinaryOutPort;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.WriterManager;
import gnu.mapping.Environment;
import gnu.mapping.WrappedException;
import gnu.text.SourceMessages;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import kawa.Shell;
import org.jspecify.annotations.Nullable;

/** The private members of Kawa 3.1.1 that the runner needs. */
public final class KawaFields {
  private KawaFields() {}

  /** Compiles a script as Kawa's main does, and prints the messages. An error gives nothing. */
  public static Optional<CompiledModule> compileSource(InPort port, SourceMessages messages) {
    try {
      Method compile =
          Shell.class.getDeclaredMethod(
              "compileSource",
              InPort.class,
              Environment.class,
              URL.class,
              Language.class,
              SourceMessages.class,
              OutPort.class);
      compile.setAccessible(true);
      Object code =
          compile.invoke(
              null,
              port,
              Environment.getCurrent(),
              port.getPath().toURL(),
              Language.getDefaultLanguage(),
              messages,
              OutPort.errDefault());
      return Optional.ofNullable((CompiledModule) code);
    } catch (InvocationTargetException e) {
      throw WrappedException.rethrow(e.getCause());
    } catch (ReflectiveOperationException e) {
      throw wrongKawa(e);
    }
  }

  /** The compilations whose classes have yet to ask for their constants. */
  public static List<Compilation> awaitingConstants() {
    List<Compilation> all = new ArrayList<>();
    Object next = get(Compilation.class, "chainUninitialized", null);
    while (next instanceof Compilation compilation) {
      all.add(compilation);
      next = get(Compilation.class, "nextUninitialized", compilation);
    }
    return all;
  }

  /** The number by which a compilation's main class asks for its constants. */
  public static int keyOf(Compilation compilation) {
    return (Integer) requireNonNull(get(Compilation.class, "keyUninitialized", compilation));
  }

  public static List<Literal> constantsOf(Compilation compilation) {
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

  /** Replaces the table that decides how a compilation's classes get their constants. */
  public static void setLiteralTable(Compilation compilation, LitTable table) {
    set(field(Compilation.class, "litTable"), compilation, table);
  }

  /** The classes of a finished compilation. Kawa's only public way to them is through a folder. */
  public static List<ClassType> classesOf(Compilation compilation) {
    Object classes = requireNonNull(get(Compilation.class, "classes", compilation));
    return Arrays.stream((ClassType[]) classes).filter(Objects::nonNull).toList();
  }

  public static List<ModuleInfo> importsOf(ModuleInfo module) {
    int count = (Integer) requireNonNull(get(ModuleInfo.class, "numDependencies", module));
    return get(ModuleInfo.class, "dependencies", module) instanceof ModuleInfo[] all
        ? Arrays.asList(all).subList(0, count)
        : List.of();
  }

  /** Makes {@code next} Kawa's register of modules, with all that the present one holds. */
  public static void replaceModuleManager(ModuleManager next) {
    for (Field field : instanceFields(ModuleManager.class)) {
      set(field, next, get(field, ModuleManager.getInstance()));
    }
    set(field(ModuleManager.class, "instance"), null, next);
  }

  /** By name: the bytes of the loader's own classes, and the types of those that they use. */
  public static Map<?, ?> definitionsOf(ArrayClassLoader loader) {
    return (Map<?, ?>) requireNonNull(get(ArrayClassLoader.class, "map", loader));
  }

  /** By name: the classes that the loader has loaded or has been given. */
  public static Map<?, ?> loadedBy(ArrayClassLoader loader) {
    return (Map<?, ?>) requireNonNull(get(ArrayClassLoader.class, "cmap", loader));
  }

  /** The counter behind {@code gentemp}, which macros advance before the program starts. */
  public static int gentempCounter() {
    return (Integer) requireNonNull(get(Symbols.class, "gensym_counter", null));
  }

  public static void setGentempCounter(int count) {
    set(field(Symbols.class, "gensym_counter"), null, count);
  }

  /** Stops Kawa from flushing a port at exit. Its only public way to do so closes the stream. */
  public static void skipFlushAtExit(OutPort port) {
    WriterManager.instance.unregister(
        (WriterManager.WriterRef) get(OutPort.class, "unregisterRef", port));
  }

  /** The writer to which a port's buffer is flushed. */
  public static Writer writerOf(OutPort port) {
    return (Writer) requireNonNull(get(OutPort.class, "base", port));
  }

  /** Makes {@code port} the one that Kawa takes for the process's own standard error. */
  public static void replaceStandardError(BinaryOutPort port) {
    OutPort old = OutPort.getSystemErr();
    old.flush();
    skipFlushAtExit(old);
    set(field(OutPort.class, "flags"), port, get(OutPort.class, "flags", old));
    set(field(OutPort.class, "errInitial"), null, port);
    OutPort.errLocation.setGlobal(port);
  }

  /** All the fields of an object of this type, in an order that is the same in every JVM. */
  public static List<Field> instanceFields(Class<?> type) {
    Map<String, Field> fields = new TreeMap<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Field field : owner.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          fields.put(owner.getName() + " " + field.getName(), field);
        }
      }
    }
    return List.copyOf(fields.values());
  }

  public static @Nullable Object get(Field field, @Nullable Object owner) {
    try {
      field.setAccessible(true);
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw wrongKawa(e);
    }
  }

  public static void set(Field field, @Nullable Object owner, @Nullable Object value) {
    try {
      field.setAccessible(true);
      field.set(owner, value);
    } catch (IllegalAccessException e) {
      throw wrongKawa(e);
    }
  }

  private static @Nullable Object get(Class<?> type, String name, @Nullable Object owner) {
    return get(field(type, name), owner);
  }

  private static Field field(Class<?> type, String name) {
    try {
      return type.getDeclaredField(name);
    } catch (NoSuchFieldException e) {
      throw wrongKawa(e);
    }
  }

  private static LinkageError wrongKawa(Exception cause) {
    return new LinkageError("Hashbang needs Kawa 3.1.1", cause);
  }
}
