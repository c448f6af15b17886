package hashbang.scanner.walk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The project that a named folder belongs to.
 *
 * @param root the real path of the git work tree that holds the folder, or else of the folder
 * @param isWorkTree whether the root is a work tree's
 * @param named the folder, as it is shown
 * @param real the folder's real path
 */
record Project(Path root, boolean isWorkTree, Path named, Path real) {
  static Project around(Path folder, Walk.Environment environment) throws IOException {
    Path real = environment.locate(folder).toRealPath();
    for (Path at = real; at != null; at = at.getParent()) {
      if (Files.exists(at.resolve(".git"))) {
        return new Project(at, true, folder, real);
      }
    }
    return new Project(real, false, folder, real);
  }

  /**
   * The absolute path of something at or below the named folder, with no link among its folders.
   */
  Path locate(Path shown) {
    int depth = named.toString().isEmpty() ? 0 : named.getNameCount();
    return shown.equals(named) ? real : real.resolve(shown.subpath(depth, shown.getNameCount()));
  }
}
