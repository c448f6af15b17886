package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.expr.Compilation;
import gnu.expr.ModuleInfo;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.Path;
import hashbang.runner.manifest.SourceNames;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;
import org.jspecify.annotations.Nullable;

/**
 * Notes the sources that a compilation reads, and those that it would have read had they been
 * there. Kawa doesn't tell where it looks, so this follows the rules of its {@code import} and
 * {@code include}. To note a place too many does no harm.
 */
final class SourceWatch {
  private static final String KAWAS_LIBRARIES = "kawa.lib.";
  private static final File CURRENT_FOLDER = new File(".");

  private final Inputs inputs;
  private final ClassWatch classes;
  private final List<CharSequence> importPath = ImportFromLibrary.getImportSearchPath();
  private final Set<String> libraries = new LinkedHashSet<>();
  private final Set<String> extensions = new LinkedHashSet<>(List.of("scm"));
  private final Set<File> importRoots = new LinkedHashSet<>();
  private final Set<File> modules = new LinkedHashSet<>();
  private final Set<String> required = new LinkedHashSet<>();
  private @Nullable String obstacle;

  SourceWatch(Inputs inputs, ClassWatch classes) {
    this.inputs = inputs;
    this.classes = classes;
    ImportFromLibrary.searchPath.set(new WatchedPath());
  }

  void stop() {
    ImportFromLibrary.searchPath.set(importPath);
  }

  /** The compiler is about to read a library, an included file or a source map. */
  void reads(Path source) {
    File file = fileOf(source);
    if (file != null && !file.exists()) {
      inputs.addCandidate(file); // A missing source map is only a warning.
      inputs.addCandidate(Objects.requireNonNullElse(file.getParentFile(), CURRENT_FOLDER));
      return;
    } else if (file == null || !file.isFile()) {
      obstacle = "it reads " + source + ", which is not a plain file";
      return;
    } else if (file.length() > Store.MOST_ENTRY_BYTES) {
      obstacle = "it reads " + source + ", which is too large to keep a copy of";
      return;
    }
    hasText(inputs.addSource(file));
    inputs.addCandidate(file);
    File module = currentSource();
    if (file.equals(module)) {
      modules.add(file);
      return;
    }
    File beside = module == null ? CURRENT_FOLDER : module.getParentFile();
    Set<File> roots = new LinkedHashSet<>(List.of(beside));
    for (CharSequence entry : Include.getIncludeSearchPath()) {
      String folder = entry.toString();
      roots.add(folder.startsWith("|") ? new File(beside, folder.substring(1)) : new File(folder));
    }
    addAlternatives(file, roots);
  }

  /**
   * Notes what in a source's text may have Kawa run code, or ask for classes and files, unwatched.
   */
  void hasText(byte[] source) {
    // The zeros are those of UTF-16 or 32.
    String text = new String(source, UTF_8).replace("\0", "");
    if (text.contains("define-for-syntax") || text.contains("begin-for-syntax")) {
      obstacle =
          "it has code that only the compiler runs, by define-for-syntax or begin-for-syntax";
    }
    for (String word : after("class-exists:", text, " \t\r\n()")) {
      classes.mayBeTested(word);
    }
    for (String operands : after("(require", text, ")")) {
      int open = operands.indexOf('"');
      int close = operands.indexOf('"', open + 1);
      if (close > 0) {
        required.add(operands.substring(open + 1, close));
      }
    }
  }

  void finish(File script) throws Uncacheable, IOException {
    if (obstacle != null) {
      throw new Uncacheable(obstacle);
    }
    Set<File> candidates = new LinkedHashSet<>();
    for (File root : importRoots) {
      for (CharSequence entry : importPath) {
        if (entry.toString().startsWith("<")) {
          throw new Uncacheable("its import path has the selector " + entry);
        }
        for (String name : namesFor(entry.toString())) {
          candidates.add(resolve(root, name));
        }
      }
    }
    for (String name : required) {
      candidates.add(resolve(script.getAbsoluteFile().getParentFile(), name));
      candidates.add(resolve(script.getCanonicalFile().getParentFile(), name));
      for (File module : modules) {
        candidates.add(resolve(module.getParentFile(), name));
      }
    }
    // Kawa shows only where a name has led, which a link could change.
    Set<File> unexplained = new LinkedHashSet<>(modules);
    for (File candidate : candidates) {
      inputs.addCandidate(candidate);
      if (!unexplained.isEmpty() && candidate.exists()) {
        unexplained.remove(candidate.getCanonicalFile());
      }
    }
    if (!unexplained.isEmpty()) {
      throw new Uncacheable(
          "the name that led to " + unexplained.iterator().next() + " is unknown");
    }
  }

  /** What follows each {@code start} in {@code text}, up to one of {@code ends}. */
  private static List<String> after(String start, String text, String ends) {
    List<String> found = new ArrayList<>();
    for (int at = text.indexOf(start); at >= 0; at = text.indexOf(start, at)) {
      at += start.length();
      int from = at;
      while (at < text.length() && ends.indexOf(text.charAt(at)) < 0) {
        at++;
      }
      found.add(text.substring(from, at));
    }
    return found;
  }

  private List<String> namesFor(String pattern) {
    List<String> names = new ArrayList<>();
    int star = pattern.indexOf('*');
    for (String library : libraries) {
      if (star >= 0) {
        names.add(pattern.substring(0, star) + library + pattern.substring(star + 1));
      } else {
        for (String extension : extensions) {
          names.add(pattern + "/" + library + "." + extension);
        }
      }
    }
    for (String file : star < 0 ? required : Set.<String>of()) {
      names.add(pattern + "/" + file);
    }
    return names;
  }

  /** The name by which the file was asked for is unknown, so each root might have given it. */
  private void addAlternatives(File file, Set<File> roots) {
    for (File giver : roots) {
      String name = absolute(giver).relativize(absolute(file)).toString();
      for (File root : roots) {
        inputs.addCandidate(new File(root, name));
      }
    }
  }

  /** Kawa has just looked for the library as a class, and is about to look for its source. */
  private void searchesForLibrary() {
    String name = classes.latest();
    if (name.indexOf('\\') >= 0) {
      obstacle = "it imports a library with an unusual character in its name";
    }
    int start = name.startsWith(KAWAS_LIBRARIES) ? KAWAS_LIBRARIES.length() : 0;
    libraries.add(name.substring(start).replace('.', '/'));

    File source = currentSource();
    if (source == null) {
      importRoots.add(CURRENT_FOLDER);
      return;
    }
    extensions.add(source.getName().substring(source.getName().lastIndexOf('.') + 1));
    // The root of a module named a.b.c is two folders up.
    Compilation importer = Compilation.getCurrent();
    String module =
        Objects.requireNonNullElse(importer.getMinfo().getClassName(), importer.classPrefix);
    File root = source.getParentFile();
    for (int dot = module.indexOf('.'); dot >= 0; dot = module.indexOf('.', dot + 1)) {
      root = Objects.requireNonNullElse(root.getParentFile(), root);
    }
    importRoots.add(root);
  }

  /** The file of the module that is being compiled. */
  private static @Nullable File currentSource() {
    ModuleInfo module = Compilation.getCurrent().getMinfo();
    Path source = module == null ? null : module.getSourceAbsPath();
    return source == null ? null : fileOf(source);
  }

  private static @Nullable File fileOf(Path path) {
    return path instanceof FilePath plain
        ? plain.toFile()
        : SourceNames.fileOf(path.getAbsolute().toString()).orElse(null);
  }

  private static File resolve(File root, String name) {
    return new File(name).isAbsolute() ? new File(name) : new File(root, name);
  }

  private static java.nio.file.Path absolute(File file) {
    return file.toPath().toAbsolutePath().normalize();
  }

  /** Kawa goes through this once for each search. */
  private final class WatchedPath extends ArrayList<CharSequence> {
    private static final long serialVersionUID = 1;

    WatchedPath() {
      super(importPath);
    }

    @Override
    public Iterator<CharSequence> iterator() {
      searchesForLibrary();
      return super.iterator();
    }
  }
}
