package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.Compilation;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleManager;
import java.io.DataInput;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@link CodeWriter} wrote, loaded as Kawa loaded it: with a class loader for each module. */
public final class CachedCode extends ClassLoader {
  /** By the number that each main class passes to {@link #setupLiterals}. */
  private static final Map<Integer, List<Constant>> CONSTANTS = new HashMap<>();

  private final Map<String, ClassLoader> owners = new HashMap<>();
  private final List<Class<?>> modules = new ArrayList<>();
  private final Map<Integer, List<Constant>> constants = new HashMap<>();
  private final int temporaries;
  private final boolean emitsLineTables;

  private record Constant(Field field, @Nullable Object value) {}

  /**
   * Has no effect on Kawa until {@link #activate}, so after a failure the script can be compiled.
   */
  CachedCode(DataInput in) throws IOException, ReflectiveOperationException {
    super(Thread.currentThread().getContextClassLoader());
    List<String> names = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      names.add(in.readUTF());
      readClasses(in);
    }
    for (String name : names) {
      modules.add(loadClass(name));
    }
    ConstantReader values = new ConstantReader(in, this);
    for (int left = in.readInt(); left > 0; left--) {
      constants.put(in.readInt(), readConstants(in, values));
    }
    temporaries = in.readInt();
    emitsLineTables = in.readBoolean();
  }

  /** A cached class calls this from its initialiser, in place of Kawa's method of this name. */
  public static void setupLiterals(int key) throws IllegalAccessException {
    for (Constant constant : requireNonNull(CONSTANTS.get(key))) {
      constant.field().set(null, constant.value());
    }
  }

  /** Leaves Kawa as the compilation did, and returns the script. */
  CompiledModule activate() throws IllegalAccessException {
    CONSTANTS.putAll(constants);
    KawaFields.setTemporaries(temporaries);
    Compilation.emitSourceDebugExtAttr = emitsLineTables;
    for (Class<?> module : modules) {
      ModuleManager.getInstance().createWithClassName(module.getName()).setModuleClass(module);
    }
    // Given no module at all, Kawa would spend long on reflection to find the definitions.
    return new CompiledModule(new ModuleExp(), modules.get(0), Language.getDefaultLanguage());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return owners.getOrDefault(name, getParent()).loadClass(name);
  }

  private void readClasses(DataInput in) throws IOException {
    Neighbours neighbours = new Neighbours();
    ArrayClassLoader loader = new ArrayClassLoader(neighbours);
    loader.setResourceContext(URI.create(in.readUTF()).toURL());
    for (int left = in.readInt(); left > 0; left--) {
      neighbours.names.add(in.readUTF());
    }
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      loader.addClass(name, Bytes.read(in));
      owners.put(name, loader);
    }
  }

  private List<Constant> readConstants(DataInput in, ConstantReader values)
      throws IOException, ReflectiveOperationException {
    Map<String, Field> fields = new HashMap<>();
    for (Field field : loadClass(in.readUTF()).getDeclaredFields()) {
      fields.put(field.getName(), field);
    }
    List<Constant> own = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      own.add(new Constant(requireNonNull(fields.get(in.readUTF())), values.get(in.readInt())));
    }
    return own;
  }

  /** The parent of a module's loader. It shows only those other classes that Kawa's would. */
  private final class Neighbours extends ModuleParent {
    private final Set<String> names = new HashSet<>();

    Neighbours() {
      super(CachedCode.this.getParent());
    }

    @Override
    ClassLoader loaderFor(String name) {
      return names.contains(name) ? owners.getOrDefault(name, getParent()) : getParent();
    }
  }
}
