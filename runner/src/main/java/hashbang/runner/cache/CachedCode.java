package hashbang.runner.cache;

import static java.util.Objects.requireNonNull;

import gnu.bytecode.ArrayClassLoader;
import gnu.expr.ApplicationMainSupport;
import gnu.expr.Compilation;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleManager;
import gnu.kawa.io.OutPort;
import hashbang.runner.cache.constants.ConstantReader;
import hashbang.runner.cache.watch.ModuleParent;
import hashbang.runner.host.DataStreams;
import hashbang.runner.kawa.KawaFields;
import java.io.DataInput;
import java.io.IOException;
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
  private static @Nullable CachedCode active;

  private final Map<String, ClassLoader> owners = new HashMap<>();
  private final List<Class<?>> modules = new ArrayList<>();

  /** The modules, by the number that each passes to {@link #setupLiterals}. */
  private final Map<Integer, Class<?>> modulesByKey = new HashMap<>();

  private final ConstantReader constants;
  private final int gentempCounter;
  private final boolean emitsLineTables;
  private final String warnings;
  private final String commandName;

  /** Kawa is unchanged until {@link #activate}, so after a failure the script can be compiled. */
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
    for (int left = in.readInt(); left > 0; left--) {
      modulesByKey.put(in.readInt(), loadClass(in.readUTF()));
    }
    constants = new ConstantReader(in, this);
    gentempCounter = in.readInt();
    emitsLineTables = in.readBoolean();
    warnings = DataStreams.readText(in);
    commandName = in.readUTF();
  }

  /** A cached class calls this from its initialiser, in place of Kawa's method of this name. */
  public static void setupLiterals(int key) {
    CachedCode code = requireNonNull(active);
    code.constants.giveTo(requireNonNull(code.modulesByKey.get(key)));
  }

  /** Prints the compiler's warnings again, leaves Kawa as the compiler did, and gives the code. */
  CompiledModule activate() {
    active = this;
    // Like the compiler, this appends whole lines, which --errors=brief may then rewrite.
    int lastLine = warnings.lastIndexOf('\n') + 1;
    if (lastLine > 0) {
      OutPort.errDefault().append(warnings.substring(0, lastLine));
    }
    OutPort.errDefault().write(warnings.substring(lastLine));
    OutPort.errDefault().flush();
    if (!commandName.isEmpty() && ApplicationMainSupport.commandName.get(null) == null) {
      ApplicationMainSupport.commandName.set(commandName);
    }
    KawaFields.setGentempCounter(gentempCounter);
    Compilation.emitSourceDebugExtAttr = emitsLineTables;
    for (Class<?> module : modules) {
      ModuleManager.getInstance().createWithClassName(module.getName()).setModuleClass(module);
    }
    // Without an empty ModuleExp, Kawa would spend long on reflection to find the definitions.
    return new CompiledModule(new ModuleExp(), modules.get(0), Language.getDefaultLanguage());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return owners.getOrDefault(name, getParent()).loadClass(name);
  }

  private void readClasses(DataInput in) throws IOException {
    VisibleClasses visible = new VisibleClasses();
    ArrayClassLoader loader = new ArrayClassLoader(visible);
    loader.setResourceContext(URI.create(in.readUTF()).toURL());
    for (int left = in.readInt(); left > 0; left--) {
      visible.names.add(in.readUTF());
    }
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      loader.addClass(name, DataStreams.readBytes(in));
      owners.put(name, loader);
    }
  }

  /** The parent of a module's loader. Of other modules' classes, it has those that Kawa's had. */
  private final class VisibleClasses extends ModuleParent {
    private final Set<String> names = new HashSet<>();

    @Override
    protected ClassLoader loaderFor(String name) {
      return names.contains(name) ? owners.getOrDefault(name, getParent()) : getParent();
    }
  }
}
