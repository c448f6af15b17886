package hashbang.runner.export;

import gnu.bytecode.ClassType;
import gnu.expr.Compilation;
import gnu.expr.Language;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A script and the source libraries that it uses, compiled as by Kawa's {@code -C}.
 *
 * @param module the script's own class, unless it only defines libraries
 * @param classes each class, by its name in a jar
 * @param sources the names of the files that were compiled
 */
record CompiledScript(
    Optional<String> module, SortedMap<String, ClassFile> classes, Set<String> sources) {

  /** Compiles {@code script}, and prints Kawa's messages. */
  static CompiledScript of(Script script) throws ExportException, IOException {
    Set<String> sources = new HashSet<>(Set.of(script.absoluteName()));
    SourceWatch.start(sources);
    SourceMessages messages = new Messages(script);
    try {
      Compilation main = compile(script, messages);
      if (!messages.seenErrors()) {
        return collect(main, sources);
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
        info.loadByStages(Compilation.COMPILED);
      }
      return main;
    }
  }

  private static CompiledScript collect(Compilation main, Set<String> sources)
      throws ExportException, IOException {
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
        classes.put(
            type.getName().replace('.', '/') + ".class", new ClassFile(type.writeToArray()));
      }
    }
    boolean hasBody = !main.getModule().subModulesOnly();
    return new CompiledScript(
        hasBody ? Optional.of(main.mainClass.getName()) : Optional.empty(), classes, sources);
  }

  /** Those that are immediate come of a macro's call of {@code eval}. */
  private static List<Compilation> finished() {
    ModuleManager manager = ModuleManager.getInstance();
    List<Compilation> all = new ArrayList<>();
    for (int i = 0; manager.getModule(i) != null; i++) {
      Compilation compilation = manager.getModule(i).getCompilation();
      if (compilation != null
          && !compilation.immediate
          && compilation.getState() == Compilation.COMPILED
          && !compilation.getModule().subModulesOnly()) {
        all.add(compilation);
      }
    }
    return all;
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
