package hashbang.scanner.reuse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.SourceFile;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Finds the REUSE.toml files and the dep5 above each file, and reads each once. Thread-safe. */
public final class Annotations {
  private static final String TOML = "REUSE.toml";
  private static final String DEP5 = ".reuse/dep5";

  private final boolean strict;

  /** For each root and each folder in it, the files that speak for it, the outermost first. */
  private final Map<Path, Map<Path, List<AnnotationFile>>> byRoot = new HashMap<>();

  /** The folders, as shown, that nothing in their root speaks for. Most need no more than this. */
  private final Map<Path, Path> unannotated = new ConcurrentHashMap<>();

  private final Set<Diagnostic> problems = new LinkedHashSet<>();

  /** With {@code strict}, an encoding that REUSE's own tool refuses is an error. */
  public Annotations(boolean strict) {
    this.strict = strict;
  }

  /** What is said of {@code file}. */
  public Coverage of(SourceFile file) {
    Optional<Root> root = Root.of(file);
    Path folder = requireNonNullElse(file.path().getParent(), Path.of(""));
    if (root.isEmpty() || root.get().path().equals(unannotated.get(folder))) {
      return Coverage.NONE;
    }
    Path path = root.get().path().resolve(file.pathFromRoot());
    List<AnnotationFile> files = speakingFor(requireNonNull(path.getParent()), root.get());
    if (files.isEmpty()) {
      unannotated.put(folder, root.get().path());
    }
    Coverage coverage = Coverage.NONE;
    for (AnnotationFile above : files) {
      Optional<Annotation> annotation = above.find(path);
      coverage = annotation.isPresent() ? coverage.then(annotation.get()) : coverage;
    }
    return coverage;
  }

  /** What is wrong with the files that were read so far. */
  public synchronized List<Diagnostic> problems() {
    List<Diagnostic> sorted = new ArrayList<>(problems);
    if (sorted.size() > 1) {
      sorted.sort(Comparator.comparing(Diagnostic::source).thenComparingInt(Diagnostic::line));
    }
    return sorted;
  }

  private synchronized List<AnnotationFile> speakingFor(Path folder, Root root) {
    Map<Path, List<AnnotationFile>> byFolder = byRoot.get(root.path());
    if (byFolder == null) {
      byFolder = new HashMap<>();
      byRoot.put(root.path(), byFolder);
    }
    List<AnnotationFile> files = byFolder.get(folder);
    if (files == null) {
      files = new ArrayList<>();
      if (!startsProject(folder, root)) {
        files.addAll(speakingFor(requireNonNull(folder.getParent()), root));
      } else if (Files.isRegularFile(folder.resolve(DEP5))) {
        files.add(read(folder, DEP5, Dep5::parse, root));
      }
      addToml(folder, root, files);
      byFolder.put(folder, files);
    }
    return files;
  }

  /** A submodule is a project of its own. In a strict check, {@link CoveredFiles} skips it. */
  private boolean startsProject(Path folder, Root root) {
    return folder.equals(root.path()) || (!strict && Files.exists(folder.resolve(".git")));
  }

  private void addToml(Path folder, Root root, List<AnnotationFile> files) {
    Path toml = folder.resolve(TOML);
    if (!Files.isRegularFile(toml) || isEmpty(toml) || isIgnoredIn(folder, root)) {
      return;
    }
    String source = root.shown(toml).toString();
    if (Files.isSymbolicLink(toml)) {
      String message = "this is a link, so it doesn't count; REUSE reads only real files";
      problems.add(new Diagnostic(Severity.WARNING, source, 1, 1, message));
    } else if (!files.isEmpty() && !files.get(0).source().endsWith(TOML)) {
      String message = "a project can't have both this and " + files.get(0).source() + "; keep one";
      problems.add(new Diagnostic(Severity.ERROR, source, 1, 1, message));
    } else {
      files.add(read(folder, TOML, ReuseToml::parse, root));
    }
  }

  private static boolean isEmpty(Path file) {
    try {
      return Files.size(file) == 0;
    } catch (IOException e) {
      return false; // Reading it will tell the cause.
    }
  }

  /** Whether git ignores the folder's REUSE.toml: a walk that takes nothing else finds nothing. */
  private static boolean isIgnoredIn(Path folder, Root root) {
    if (!Files.exists(root.path().resolve(".git"))) {
      return false;
    }
    Selection onlyToml = new Selection(true, List.of("/*", "!/" + TOML));
    Walk.Result<String> found =
        Walk.over(
            root.environment(), List.of(folder.toString()), onlyToml, SourceFile::name, done -> {});
    return found.files().isEmpty() && found.troubles().isEmpty();
  }

  private AnnotationFile read(Path folder, String name, AnnotationFile.Format format, Root root) {
    Path file = folder.resolve(name);
    return AnnotationFile.read(
        file, root.shown(file).toString(), folder, format, strict, problems::add);
  }
}
