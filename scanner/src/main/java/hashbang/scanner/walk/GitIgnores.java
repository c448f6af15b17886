package hashbang.scanner.walk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What git ignores in one folder. It is worked out from git's files, since git itself runs commands
 * that a tree's settings name.
 */
final class GitIgnores {
  private final Map<String, String> environment;
  private final Consumer<String> notes;
  private final @Nullable Place place;

  /**
   * A folder of a work tree.
   *
   * @param path from the top, as {@link GitPaths}; empty or ending in a slash
   * @param isExcluded whether a pattern excludes it or a folder above, so that only what is tracked
   *     counts
   */
  private record Place(
      GitRepository repository, String path, Patterns patterns, boolean isExcluded) {}

  private GitIgnores(
      Map<String, String> environment, Consumer<String> notes, @Nullable Place place) {
    this.environment = environment;
    this.notes = notes;
    this.place = place;
  }

  /** For a folder that was named. If git ignores it whole, then nothing in it is ignored. */
  static GitIgnores in(Project project, Map<String, String> environment, Consumer<String> notes) {
    GitIgnores nothing = new GitIgnores(environment, notes, null);
    if (!project.isWorkTree()) {
      return nothing;
    }
    Path top = project.root();
    while (top != null && !GitRepository.isAt(top)) {
      top = top.getParent();
    }
    Path folder = top == null ? project.root() : top;
    GitIgnores ignores = nothing.enter(folder, true);
    while (!folder.equals(project.real())) {
      folder = folder.resolve(project.real().getName(folder.getNameCount()));
      if (ignores.ignores(folder, true)) {
        return nothing;
      }
      ignores = ignores.enter(folder, false);
    }
    return ignores;
  }

  /** For {@code folder}, an entry of this one. A repository within another has its own rules. */
  GitIgnores enter(Path folder, boolean hasGit) {
    if (hasGit && (place == null || GitRepository.isAt(folder))) {
      GitRepository repository = new GitRepository(folder, environment, notes);
      return at(folder, new Place(repository, "", repository.patterns(), false));
    } else if (place == null) {
      return this;
    }
    String path = place.path() + GitPaths.nameOf(folder);
    boolean isExcluded = place.isExcluded() || place.patterns().exclude(path, true);
    return at(folder, new Place(place.repository(), path + "/", place.patterns(), isExcluded));
  }

  /** Whether git ignores {@code entry}, which is in this folder. */
  boolean ignores(Path entry, boolean isFolder) {
    if (place == null || place.patterns().isEmpty()) {
      return false;
    }
    String path = place.path() + GitPaths.nameOf(entry);
    return (place.isExcluded() || place.patterns().exclude(path, isFolder))
        && !place.repository().tracks(path, isFolder);
  }

  /** Adds the folder's .gitignore. Git does not read one that is a link. */
  private GitIgnores at(Path folder, Place next) {
    Path file = folder.resolve(".gitignore");
    Patterns patterns =
        next.isExcluded() || !Files.isRegularFile(file) || Files.isSymbolicLink(file)
            ? next.patterns()
            : next.patterns().plus(next.path(), file, notes);
    return new GitIgnores(
        environment, notes, new Place(next.repository(), next.path(), patterns, next.isExcluded()));
  }
}
