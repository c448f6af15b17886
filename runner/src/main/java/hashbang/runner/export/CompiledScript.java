package hashbang.runner.export;

import gnu.bytecode.ClassType;
import gnu.bytecode.Method;
import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleInfo;
import gnu.expr.ModuleManager;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import gnu.text.SourceError;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import hashbang.runner.kawa.ClassFile;
import hashbang.runner.kawa.KawaFields;
import hashbang.runner.script.ScriptSource;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** A script and its source libraries, compiled as by Kawa's {@code -C} but for their constants. */
final class CompiledScript {
  private static final int MOST_METHOD_BYTES = 65_535;

  /** The script's own class, unless it only defines libraries. */
  final Optional<String> mainClass;

  /** Each class, by its name in a jar. */
  final SortedMap<String, ClassFile> classes = new TreeMap<>();

  private final ScriptSource script;
  private final Map<Compilation, ExactLiterals> modules = new LinkedHashMap<>();

  /** Compiles {@code script}, and prints Kawa's messages. */
  CompiledScript(ScriptSource script) throws IOException {
    this.script = script;
    Compilation main = compile();
    Map<String, String> origins = new HashMap<>();
    for (Compilation module : modules.keySet()) {
      String source = module.getModule().getFileName();
      for (ClassType type : KawaFields.classesOf(module)) {
        String rival = origins.put(type.getName(), source);
        if (rival != null) {
          throw new IOException(
              "%s and %s both make the class %s; rename one, or give it a module-name"
                  .formatted(rival, source, type.getName()));
        }
        classes.put(entryOf(type), new ClassFile(type.writeToArray()));
        checkSize(type, source);
      }
    }
    mainClass =
        modules.containsKey(main) ? Optional.of(main.mainClass.getName()) : Optional.empty();
  }

  /** The name under which a script is compiled, so that the current folder makes no difference. */
  static String absoluteName(ScriptSource script) {
    return ModuleInfo.absPath(script.name()).toString();
  }

  /** The name for messages of {@code source}. For the script, that is what the user typed. */
  static String shownName(String source, ScriptSource script) {
    return absoluteName(script).equals(source) ? script.name() : source;
  }

  /** Adds the classes and their constants, with the sources renamed. */
  void addTo(JarContents contents, UnaryOperator<String> rename) throws IOException {
    for (Map.Entry<String, ClassFile> entry : classes.entrySet()) {
      contents.add(entry.getKey(), entry.getValue().withTexts(rename));
    }
    for (ExactLiterals constants : modules.values()) {
      constants.addTo(contents, rename);
    }
  }

  private Compilation compile() throws IOException {
    SourceMessages messages = new CompilerHooks();
    Path path = Path.valueOf(absoluteName(script));
    try (InPort port = BinaryInPort.openHeuristicFile(script.open(), path)) {
      for (int i = 0; i < script.skippedLines(); i++) {
        port.skipRestOfLine();
      }
      ModuleInfo info = ModuleManager.getInstance().findWithSourcePath(port.getName());
      Compilation main =
          Language.getDefaultLanguage().parse(port, messages, Language.PARSE_EXPLICIT, info);
      if (!messages.seenErrors()) {
        avoidNameClash(main);
        info.loadByStages(Compilation.COMPILED);
      }
      if (!messages.seenErrors()) {
        return main;
      }
    } catch (SyntaxException e) {
      if (!messages.equals(e.getMessages())) {
        e.printAll(OutPort.errDefault(), Compilation.maxErrors());
      }
    } catch (RuntimeException | Error e) {
      // Kawa throws a plain Error for a constant that no class file can hold.
      throw new IOException("Kawa can't compile " + script.name() + " ahead of time: " + e);
    } finally {
      messages.printAll(OutPort.errDefault(), Compilation.maxErrors());
      OutPort.errDefault().flush();
    }
    throw new IOException(script.name() + " does not compile");
  }

  /** A script may have the name of a library that it imports, but two classes in a jar can't. */
  private static void avoidNameClash(Compilation main) {
    ModuleExp module = main.getModule();
    ClassType type = module.classFor(main);
    boolean isTaken = ClassLoader.getSystemResource(entryOf(type)) != null;
    ModuleManager all = ModuleManager.getInstance();
    for (int i = 0; all.getModule(i) != null; i++) {
      ModuleInfo other = all.getModule(i);
      isTaken |= !other.equals(module.getMinfo()) && type.getName().equals(other.getClassName());
    }
    if (isTaken && !module.getFlag(ModuleExp.USE_DEFINED_CLASS)) {
      type.setName(type.getName() + "$script");
    }
  }

  /** Kawa doesn't check this limit, and the JVM would refuse the class when the jar is run. */
  private void checkSize(ClassType type, String source) throws IOException {
    for (Method method = type.getMethods(); method != null; method = method.getNext()) {
      if (method.getCode() != null && method.getCode().getCodeLength() > MOST_METHOD_BYTES) {
        throw new IOException(
            "the method %s of %s is too large for the JVM; split %s into smaller libraries"
                .formatted(method.getName(), type.getName(), shownName(source, script)));
      }
    }
  }

  private static String entryOf(ClassType type) {
    return type.getName().replace('.', '/') + ".class";
  }

  /** Kawa shares this object among all the modules, which makes it the one way to reach each. */
  private final class CompilerHooks extends SourceMessages {
    @Override
    public void error(SourceError error) {
      error.setFile(shownName(error.getFileName(), script));
      super.error(error);
    }

    /** Kawa asks this just before it generates a module's code. */
    @Override
    public boolean seenErrors() {
      Compilation module = Compilation.getCurrent();
      if (module != null
          && module.getState() == Compilation.COMPILE_SETUP
          && !module.getModule().subModulesOnly()
          && !modules.containsKey(module)) {
        ExactLiterals table = new ExactLiterals(module);
        modules.put(module, table);
        KawaFields.setLiteralTable(module, table);
      }
      return super.seenErrors();
    }
  }
}
