package hashbang.runner.export;

import gnu.bytecode.ClassType;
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
import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A script and the source libraries that it uses, compiled as by Kawa's {@code -C}.
 *
 * @param module the script's own class, unless it only defines libraries
 * @param classes each class, by its name in a jar
 */
record CompiledScript(Optional<String> module, SortedMap<String, ClassFile> classes) {

  /** Compiles {@code script}, and prints Kawa's messages. */
  static CompiledScript of(Script script) throws ExportException, IOException {
    SourceMessages messages = new Messages(script);
    try {
      Compilation main = compile(script, messages);
      if (!messages.seenErrors()) {
        return collect(main);
      }
    } catch (SyntaxException e) {
      if (!messages.equals(e.getMessages())) {
        e.printAll(OutPort.errDefault(), Compilation.maxErrors());
      }
    } catch (RuntimeException | Error e) {
      // Kawa throws a plain Error for a constant that no class file can hold.
      throw new ExportException("Kawa can't compile " + script.name() + " ahead of time: " + e);
    } finally {
      messages.printAll(OutPort.errDefault(), Compilation.maxErrors());
      OutPort.errDefault().flush();
    }
    throw new ExportException(script.name() + " does not compile");
  }

  private static Compilation compile(Script script, SourceMessages messages)
      throws IOException, SyntaxException {
    Path path = Path.valueOf(script.absoluteName());
    try (InPort port = BinaryInPort.openHeuristicFile(path.openInputStream(), path)) {
      for (int i = 0; i < script.skippedLines(); i++) {
        port.skipRestOfLine();
      }
      ModuleInfo info = ModuleManager.getInstance().findWithSourcePath(port.getName());
      Compilation main =
          Language.getDefaultLanguage().parse(port, messages, Language.PARSE_EXPLICIT, info);
      if (!messages.seenErrors()) {
        keepClearOfLibraries(main);
        info.loadByStages(Compilation.COMPILED);
      }
      return main;
    }
  }

  /** A script may have the name of a library that it imports. In a jar only one class can. */
  private static void keepClearOfLibraries(Compilation main) {
    ModuleExp module = main.getModule();
    ClassType type = module.classFor(main);
    boolean isTaken = ClassLoader.getSystemResource(entryOf(type)) != null;
    for (ModuleInfo other : modules()) {
      isTaken |= !other.equals(module.getMinfo()) && type.getName().equals(other.getClassName());
    }
    if (isTaken && !module.getFlag(ModuleExp.USE_DEFINED_CLASS)) {
      type.setName(type.getName() + "$script");
    }
  }

  private static String entryOf(ClassType type) {
    return type.getName().replace('.', '/') + ".class";
  }

  private static CompiledScript collect(Compilation main) throws ExportException, IOException {
    SortedMap<String, ClassFile> classes = new TreeMap<>();
    Map<String, String> origins = new HashMap<>();
    for (Compilation compilation : finished()) {
      String source = compilation.getModule().getFileName();
      for (ClassType type : classesOf(compilation)) {
        String rival = origins.put(type.getName(), source);
        if (rival != null) {
          throw new ExportException(
              "%s and %s both make the class %s; rename one, or give it a module-name"
                  .formatted(rival, source, type.getName()));
        }
        classes.put(entryOf(type), new ClassFile(type.writeToArray()));
      }
    }
    boolean hasBody = !main.getModule().subModulesOnly();
    return new CompiledScript(
        hasBody ? Optional.of(main.mainClass.getName()) : Optional.empty(), classes);
  }

  /** Those that are immediate come of a macro's call of {@code eval}. */
  private static List<Compilation> finished() {
    List<Compilation> all = new ArrayList<>();
    for (ModuleInfo module : modules()) {
      Compilation compilation = module.getCompilation();
      if (compilation != null
          && !compilation.immediate
          && compilation.getState() == Compilation.COMPILED
          && !compilation.getModule().subModulesOnly()) {
        all.add(compilation);
      }
    }
    return all;
  }

  private static List<ModuleInfo> modules() {
    return IntStream.iterate(0, i -> i + 1)
        .mapToObj(ModuleManager.getInstance()::getModule)
        .takeWhile(Objects::nonNull)
        .toList();
  }

  /** Kawa would only write them to a folder, where one could overwrite another unnoticed. */
  private static List<ClassType> classesOf(Compilation compilation) {
    try {
      Field classes = Compilation.class.getDeclaredField("classes");
      classes.setAccessible(true);
      return Arrays.stream((ClassType[]) classes.get(compilation))
          .filter(Objects::nonNull)
          .toList();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this is not the Kawa that Hashbang was built for", e);
    }
  }

  /** Names the script as the user did. */
  private static final class Messages extends SourceMessages {
    private final Script script;

    Messages(Script script) {
      this.script = script;
    }

    @Override
    public void error(SourceError error) {
      error.setFile(script.shown(error.getFileName()));
      super.error(error);
    }
  }
}
