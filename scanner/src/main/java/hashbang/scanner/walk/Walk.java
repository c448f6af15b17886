package hashbang.scanner.walk;

import hashbang.scanner.walk.SourceFile.Trait;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Future;
import java.util.concurrent.RecursiveAction;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;

/** Finds the files under some paths and examines them, on all cores. */
public final class Walk<R> {
  private static final long FIRST_REPORT_MILLIS = 1000;
  private static final long NEXT_REPORT_MILLIS = 200;

  private final Environment environment;
  private final Selection selection;
  private final Examiner<R> examiner;

  private final AtomicInteger examined = new AtomicInteger();
  private final Set<Trouble> troubles = new ConcurrentSkipListSet<>();
  private final Set<String> notes = new ConcurrentSkipListSet<>();
  private final Object largeFileTurn = new Object();

  /**
   * What a walk takes from its process.
   *
   * @param folder where relative paths start; the empty path for the process's current folder
   * @param variables the environment variables, some of which say where git's settings are
   * @param input what the path {@code -} reads
   */
  public record Environment(Path folder, Map<String, String> variables, InputStream input) {
    /** The path by which to open what the user knows as {@code shown}. */
    public Path locate(Path shown) {
      return folder.resolve(shown);
    }
  }

  /** Makes one file's result. {@link #over} calls it from several threads at a time. */
  public interface Examiner<R> {
    /** Reads and examines {@code file}. */
    R examine(SourceFile file) throws IOException;
  }

  /**
   * What a walk found.
   *
   * @param files each file's result, sorted by path
   * @param notes the warnings that are about no place in a file, sorted
   * @param troubles what could not be scanned, sorted
   */
  public record Result<R>(List<R> files, List<String> notes, List<Trouble> troubles) {}

  /** Why something was not scanned in full, and whether more memory would help. */
  public record Trouble(String message, boolean needsMemory) implements Comparable<Trouble> {
    @Override
    public int compareTo(Trouble other) {
      return message.compareTo(other.message);
    }
  }

  private Walk(Environment environment, Selection selection, Examiner<R> examiner) {
    this.environment = environment;
    this.selection = selection;
    this.examiner = examiner;
  }

  /**
   * Walks {@code paths}, and goes on past what can't be read. After the first second, this thread
   * gives {@code progress} the number of files done, five times a second.
   */
  public static <R> Result<R> over(
      Environment environment,
      List<String> paths,
      Selection selection,
      Examiner<R> examiner,
      IntConsumer progress) {
    Walk<R> walk = new Walk<>(environment, selection, examiner);
    Results<R> all = new Results<>();
    List<RecursiveAction> roots = new ArrayList<>();
    for (String path : new LinkedHashSet<>(paths)) {
      Results<R> part = all.next();
      roots.add(task(() -> walk.visitNamed(path, part)));
    }
    walk.await(new ForkJoinPool().submit(task(() -> ForkJoinTask.invokeAll(roots))), progress);
    return new Result<>(all.sorted(), List.copyOf(walk.notes), List.copyOf(walk.troubles));
  }

  /** Like {@link #over}, but this thread examines the files, in the order of their paths. */
  public static <R> Result<R> inOrder(
      Environment environment,
      List<String> paths,
      Selection selection,
      Examiner<R> examiner,
      IntConsumer progress) {
    long nextReport = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(FIRST_REPORT_MILLIS);
    Result<SourceFile> found = over(environment, paths, selection, file -> file, files -> {});
    Walk<R> walk = new Walk<>(environment, selection, examiner);
    walk.troubles.addAll(found.troubles());
    Results<R> all = new Results<>();
    for (SourceFile file : found.files()) {
      try {
        walk.examine(file, all.next());
      } catch (IOException e) {
        walk.unreadable(file.name(), e);
      }
      if (System.nanoTime() - nextReport > 0) {
        progress.accept(walk.examined.get());
        nextReport = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(NEXT_REPORT_MILLIS);
      }
    }
    return new Result<>(all.sorted(), found.notes(), List.copyOf(walk.troubles));
  }

  private void await(Future<?> done, IntConsumer progress) {
    for (long wait = FIRST_REPORT_MILLIS; ; wait = NEXT_REPORT_MILLIS) {
      try {
        done.get(wait, TimeUnit.MILLISECONDS);
        return;
      } catch (TimeoutException e) {
        progress.accept(examined.get());
      } catch (ExecutionException | InterruptedException e) {
        troubles.add(new Trouble("the scan stopped early: " + e, false));
        return;
      }
    }
  }

  private void visitNamed(String argument, Results<R> part) {
    try {
      if (argument.equals("-")) {
        examine(SourceFile.standardInput(environment), part);
        return;
      } else if (argument.isEmpty()) {
        throw new NoSuchFileException(argument);
      }
      Path path = Path.of(argument.replaceFirst("^(?:\\./+|\\.$)++", ""));
      Path location = environment.locate(path);
      BasicFileAttributes attributes = Files.readAttributes(location, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        Project project = Project.around(path, environment);
        visitFolder(
            path,
            new Scope(
                project,
                GitIgnores.in(project, environment.variables(), notes::add),
                Excludes.in(path, environment, selection.excludes(), notes::add),
                false),
            part);
      } else {
        visitNamedFile(path, attributes, part);
      }
    } catch (IOException | RuntimeException e) {
      unreadable(argument, e);
    }
  }

  private void visitNamedFile(Path path, BasicFileAttributes attributes, Results<R> part)
      throws IOException {
    Path location = environment.locate(path);
    Set<Trait> traits = EnumSet.of(Trait.NAMED);
    // A pipe can be read only once, so its shebang is not looked for.
    if (!attributes.isRegularFile() || SchemeFiles.isScheme(location)) {
      traits.add(Trait.SCHEME);
    } else if (selection.everyFile()) {
      traits.add(Trait.PLAIN_TEXT);
    }
    if (Files.isSymbolicLink(location)) {
      traits.add(Trait.LINK);
    }
    if (Files.isRegularFile(Path.of(location + ".license"))) {
      traits.add(Trait.HAS_SIDECAR);
    }
    Project project =
        Project.around(Objects.requireNonNullElse(path.getParent(), Path.of("")), environment);
    visitFile(new SourceFile(environment, path, attributes, project, traits), part);
  }

  private void visitFolder(Path folder, Scope above, Results<R> part) throws IOException {
    Path location = environment.locate(folder);
    List<Path> entries = new ArrayList<>();
    Set<String> names = new HashSet<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(location)) {
      for (Path entry : listing) {
        Path name = entry.getFileName();
        entries.add(folder.resolve(name));
        names.add(name.toString());
      }
    } catch (DirectoryIteratorException e) {
      throw e.getCause();
    }
    Scope scope =
        folder.equals(above.project().named())
            ? above
            : above.enter(location, names.contains(".git"));
    Collections.sort(entries);
    List<RecursiveAction> visits = new ArrayList<>();
    for (Path entry : entries) {
      String name = entry.getFileName().toString();
      if (!name.equals(".git")) {
        boolean hasSidecar = names.contains(name + ".license");
        Results<R> own = part.next();
        visits.add(task(() -> visitEntry(entry, name, scope, hasSidecar, own)));
      }
    }
    ForkJoinTask.invokeAll(visits);
  }

  /** What holds for the entries of one folder. */
  private record Scope(Project project, GitIgnores ignores, Excludes excludes, boolean isNested) {
    Scope enter(Path folder, boolean hasGit) {
      return new Scope(
          project, ignores.enter(folder, hasGit), excludes.enter(folder), isNested || hasGit);
    }

    boolean skips(Path entry, boolean isFolder) {
      return excludes.excludes(entry, isFolder) || ignores.ignores(entry, isFolder);
    }
  }

  /** Links to files are followed. Links to folders are not, so there is no loop. */
  private void visitEntry(
      Path entry, String name, Scope scope, boolean hasSidecar, Results<R> part) {
    try {
      Path location = environment.locate(entry);
      BasicFileAttributes attributes =
          Files.readAttributes(location, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      if (scope.skips(location, attributes.isDirectory())) {
        return;
      } else if (attributes.isDirectory()) {
        visitFolder(entry, scope, part);
        return;
      }
      Set<Trait> traits = EnumSet.noneOf(Trait.class);
      if (attributes.isSymbolicLink() && Files.exists(location)) {
        attributes = Files.readAttributes(location, BasicFileAttributes.class);
        traits.add(Trait.LINK);
      } else if (attributes.isSymbolicLink()
          && SchemeFiles.hasSchemeExtension(name)
          && !name.startsWith(".#")) { // Emacs's lock
        notes.add("warning - " + entry + " is a link to nothing");
      }
      if (!attributes.isRegularFile()) {
        return;
      }
      boolean isScheme = SchemeFiles.isScheme(location);
      if (isScheme || selection.everyFile()) {
        traits.add(isScheme ? Trait.SCHEME : Trait.PLAIN_TEXT);
        if (hasSidecar) {
          traits.add(Trait.HAS_SIDECAR);
        }
        if (scope.isNested()) {
          traits.add(Trait.NESTED);
        }
        visitFile(new SourceFile(environment, entry, attributes, scope.project(), traits), part);
      }
    } catch (IOException | RuntimeException e) {
      unreadable(entry.toString(), e);
    }
  }

  private void visitFile(SourceFile file, Results<R> part) throws IOException {
    if (file.size() < SourceFile.LARGE) {
      examine(file, part);
    } else {
      synchronized (largeFileTurn) {
        examine(file, part);
      }
    }
  }

  private void examine(SourceFile file, Results<R> part) throws IOException {
    try {
      part.set(file.path(), examiner.examine(file));
      examined.incrementAndGet();
      if (file.wasCutShort()) {
        troubles.add(
            new Trouble(
                file.name()
                    + ": only its start was scanned, up to 1 GiB or a quarter of the memory",
                true));
      }
    } catch (OutOfMemoryError e) {
      troubles.add(new Trouble(file.name() + ": its scan ran out of memory", true));
    }
  }

  private void unreadable(String name, Exception e) {
    String file =
        e instanceof FileSystemException system && system.getFile() != null
            ? system.getFile()
            : name;
    troubles.add(new Trouble("can't read " + file + ": " + Causes.of(e), false));
  }

  @SuppressWarnings("serial") // Tasks are never serialised.
  private static RecursiveAction task(Runnable body) {
    return new RecursiveAction() {
      @Override
      protected void compute() {
        body.run();
      }
    };
  }
}
