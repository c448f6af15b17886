package hashbang.scanner.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the repository of a work tree adds to its .gitignore files: patterns and tracked paths. */
final class GitRepository {
  private static final String LINK_PREFIX = "gitdir: ";

  private final Path workTree;
  private final Path gitFolder;
  private final Path commonFolder;
  private final GitConfig config;
  private final Consumer<String> notes;
  private String @Nullable [] tracked;

  GitRepository(Path workTree, Map<String, String> environment, Consumer<String> notes) {
    this.workTree = workTree;
    this.notes = notes;
    // In a submodule or a linked work tree, .git is a file that names the folder.
    gitFolder = follow(workTree.resolve(".git"), LINK_PREFIX).orElse(workTree.resolve(".git"));
    commonFolder = follow(gitFolder.resolve("commondir"), "").orElse(gitFolder);
    config = new GitConfig(gitFolder, commonFolder, environment, notes);
  }

  /** Whether {@code folder} is the top of a work tree. Git passes over a .git that is empty. */
  static boolean isAt(Path folder) {
    Path git = folder.resolve(".git");
    return Files.isRegularFile(git) || Files.exists(git.resolve("HEAD"));
  }

  /** The user's patterns, and then the repository's. */
  Patterns patterns() {
    Patterns patterns = Patterns.none(config.ignoreCase());
    try {
      Optional<Path> users = config.excludesFile();
      if (users.isPresent()) {
        patterns = patterns.plus("", workTree.resolve(users.get()), notes);
      }
    } catch (InvalidPathException e) {
      notes.accept("warning - core.excludesFile is not a path, for " + workTree);
    }
    return patterns.plus("", commonFolder.resolve("info/exclude"), notes);
  }

  /** Whether git tracks the file or submodule {@code path}, or anything in the folder. */
  boolean tracks(String path, boolean isFolder) {
    String[] paths = tracked();
    String wanted = config.ignoreCase() ? GitPaths.foldCase(path) : path;
    int found = Arrays.binarySearch(paths, wanted);
    if (found >= 0) {
      return true;
    }
    String before = found < -1 ? paths[-found - 2] : "";
    if (before.endsWith("/") && wanted.startsWith(before)) {
      notes.accept(
          "warning - "
              + workTree.resolve(GitPaths.decode(before))
              + " is outside the sparse checkout, and the index doesn't say what is tracked"
              + " there, so ignored files in it are scanned too");
      return true;
    }
    if (!isFolder) {
      return false;
    }
    int first = Arrays.binarySearch(paths, wanted + "/");
    return first >= 0 || (-first <= paths.length && paths[-first - 1].startsWith(wanted + "/"));
  }

  /** Sorted. The index is not read until a pattern has excluded something. */
  private synchronized String[] tracked() {
    if (tracked == null) {
      tracked = readIndex().toArray(new String[0]);
      if (config.ignoreCase()) {
        Arrays.asList(tracked).replaceAll(GitPaths::foldCase);
      }
      Arrays.sort(tracked);
    }
    return tracked;
  }

  private List<String> readIndex() {
    Path index = gitFolder.resolve("index");
    try {
      if (!Files.isDirectory(gitFolder)) {
        throw new IOException(workTree.resolve(".git") + " leads to no repository");
      }
      return GitIndex.paths(index, config.hashLength());
    } catch (IOException e) {
      notes.accept(
          "warning - can't read "
              + index
              + ", so ignore patterns apply to tracked files too: "
              + Causes.of(e));
      return List.of();
    }
  }

  /** The path that {@code file} holds after {@code prefix}. */
  private static Optional<Path> follow(Path file, String prefix) {
    try {
      String text = GitPaths.decode(GitFiles.read(file)).stripTrailing();
      return text.length() > prefix.length() && text.startsWith(prefix)
          ? Optional.of(file.resolveSibling(text.substring(prefix.length())))
          : Optional.empty();
    } catch (IOException | InvalidPathException e) {
      return Optional.empty(); // Reading the index says so, if it matters.
    }
  }
}
