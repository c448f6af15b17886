package hashbang.runner.cache.watch;

import static java.util.Objects.requireNonNullElse;

import gnu.expr.Compilation;
import gnu.expr.ModuleInfo;
import gnu.expr.ModuleManager;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.Path;
import hashbang.runner.host.CacheFolder;
import hashbang.runner.kawa.KawaFields;
import hashbang.runner.script.SourceNames;
import java.io.File;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;
import org.jspecify.annotations.Nullable;

/**
 * Notes the sources that a compilation reads, and those that it would have read if they existed.
 * Kawa doesn't report where it looks, so this follows the rules of its {@code import} and {@code
 * include} for the names that it is asked for. Noting too many places does no harm.
 */
final class SourceWatch {
  private static final File CURRENT_FOLDER = new File(".");

  private final String script;
  private final CompilationInputs inputs;
  private final Obstacles obstacles;
  private final ModuleManager usualModules = ModuleManager.getInstance();
  private final List<CharSequence> importPath = ImportFromLibrary.getImportSearchPath();

  /** What was searched for on the import path: libraries such as {@code a/b}, and named files. */
  private final Set<String> libraries = new LinkedHashSet<>();

  private final Set<String> files = new LinkedHashSet<>();
  private final Set<String> extensions = new LinkedHashSet<>(List.of("scm"));

  /** The folders from which the relative entries of the import path were taken. */
  private final Set<File> importRoots = new LinkedHashSet<>();

  private String latestModule = "";

  SourceWatch(String script, CompilationInputs inputs, Obstacles obstacles) {
    this.script = script;
    this.inputs = inputs;
    this.obstacles = obstacles;
    ImportFromLibrary.searchPath.set(new WatchedPath());
    KawaFields.replaceModuleManager(new WatchedModules());
  }

  void stop() {
    KawaFields.replaceModuleManager(usualModules);
    ImportFromLibrary.searchPath.set(importPath);
  }

  /** The compiler is about to read a library, an included file or a source map. */
  void read(Path source) {
    File file = fileOf(source);
    if (file != null && !file.exists()) {
      inputs.addCandidate(file); // A missing source map is only a warning.
      inputs.addCandidate(requireNonNullElse(file.getParentFile(), CURRENT_FOLDER));
    } else if (file == null || !file.isFile()) {
      obstacles.addHere("it reads " + source + ", which is not a plain file");
    } else if (file.length() > CacheFolder.MOST_ENTRY_BYTES) {
      obstacles.addHere("it reads " + source + ", which is too large to keep a copy of");
    } else {
      inputs.addSource(file);
      inputs.addCandidate(file);
      if (!file.equals(currentSource())) {
        addIncludeCandidates(file);
      }
    }
  }

  /** Adds each place on the import path where a library or a named file could be. */
  void finish() {
    for (File root : importRoots) {
      for (CharSequence entry : importPath) {
        if (entry.toString().startsWith("<")) {
          obstacles.add("its import path has the selector " + entry);
        }
        for (String name : namesFor(entry.toString())) {
          inputs.addCandidate(resolve(root, name));
        }
      }
    }
  }

  private List<String> namesFor(String entry) {
    List<String> names = new ArrayList<>();
    int star = entry.indexOf('*');
    for (String library : libraries) {
      if (star >= 0) {
        names.add(entry.substring(0, star) + library + entry.substring(star + 1));
      } else {
        for (String extension : extensions) {
          names.add(entry + "/" + library + "." + extension);
        }
      }
    }
    for (String file : star < 0 ? files : Set.<String>of()) {
      names.add(entry + "/" + file);
    }
    return names;
  }

  /** Kawa doesn't say which name led to an included file, so this tries each that could have. */
  private void addIncludeCandidates(File file) {
    Set<File> roots = new LinkedHashSet<>(List.of(currentFolder()));
    for (CharSequence entry : Include.getIncludeSearchPath()) {
      String folder = entry.toString();
      roots.add(
          folder.startsWith("|")
              ? new File(currentFolder(), folder.substring(1))
              : new File(folder));
    }
    for (File finder : roots) {
      String name = absolute(finder).relativize(absolute(file)).toString();
      for (File root : roots) {
        inputs.addCandidate(new File(root, name));
      }
    }
  }

  /** The folder from which the module that is being compiled searches the import path. */
  private static File currentRoot() {
    Compilation importer = Compilation.getCurrent();
    String module = requireNonNullElse(importer.getMinfo().getClassName(), importer.classPrefix);
    File root = currentFolder();
    // The root of a module named a.b.c is two folders up.
    for (int dot = module.indexOf('.'); dot >= 0; dot = module.indexOf('.', dot + 1)) {
      root = requireNonNullElse(root.getParentFile(), root);
    }
    return root;
  }

  private static File currentFolder() {
    File source = currentSource();
    return source == null ? CURRENT_FOLDER : source.getParentFile();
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

  /** Kawa iterates over this once for each search, just after it has looked for a module. */
  private final class WatchedPath extends ArrayList<CharSequence> {
    private static final long serialVersionUID = 1;

    WatchedPath() {
      super(importPath);
    }

    @Override
    public Iterator<CharSequence> iterator() {
      if (latestModule.indexOf('\\') >= 0) {
        obstacles.addHere("it imports a library with an unusual character in its name");
      }
      libraries.add(latestModule.replace('.', '/'));
      importRoots.add(currentRoot());
      File source = currentSource();
      if (source != null) {
        extensions.add(source.getName().substring(source.getName().lastIndexOf('.') + 1));
      }
      return super.iterator();
    }
  }

  /** Kawa's register of modules, which is told of each import, require and eval. */
  private final class WatchedModules extends ModuleManager {
    @Override
    public synchronized ModuleInfo searchWithClassName(String name) {
      // Kawa tries each name a second time, among its own libraries.
      if (!name.equals("kawa.lib." + latestModule)) {
        latestModule = name;
      }
      return super.searchWithClassName(name);
    }

    /** The {@code name} led to {@code real}, which a link or a new file could change. */
    @Override
    public synchronized ModuleInfo findWithSourcePath(Path real, String name) {
      if (name.equals(script)) {
        return super.findWithSourcePath(real, name); // The key covers the script.
      }
      for (File base : List.of(CURRENT_FOLDER, currentFolder(), currentRoot())) {
        inputs.addCandidate(resolve(base, SourceNames.fileOf(name).orElse(base).getPath()));
      }
      files.add(name);
      for (CharSequence entry : importPath) {
        if (name.startsWith(entry + "/")) {
          files.add(name.substring(entry.length() + 1));
        }
      }
      return super.findWithSourcePath(real, name);
    }

    @Override
    public synchronized String getNewEvalName() {
      obstacles.addHere(
          "it has code that only the compiler runs, by define-for-syntax or begin-for-syntax");
      return super.getNewEvalName();
    }
  }
}
