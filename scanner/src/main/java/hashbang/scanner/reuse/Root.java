package hashbang.scanner.reuse;

import hashbang.scanner.walk.SourceFile;
import hashbang.scanner.walk.Walk;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A project's root folder.
 *
 * @param path its real path
 * @param isShownAbsolute whether the user reached it by an absolute path
 * @param environment the current folder and the variables of the walk that found this root
 */
public record Root(Path path, boolean isShownAbsolute, Walk.Environment environment) {
  /** The root of {@code file}'s project. Standard input has none. */
  public static Optional<Root> of(SourceFile file) {
    Optional<Path> root = file.root();
    return root.isEmpty()
        ? Optional.empty()
        : Optional.of(new Root(root.get(), file.path().isAbsolute(), file.environment()));
  }

  /** An absolute path in the project, as the user would write it. */
  Path shown(Path file) {
    return isShownAbsolute ? file : environment.folder().toAbsolutePath().relativize(file);
  }
}
