package hashbang.runner.manifest;

import java.io.File;
import java.util.List;

/** The one type shared with the class loader that holds Maven Resolver. */
public interface Resolver {
  /** Finds the jars for {@code coordinates}, in {@code repositories} and in the user's own. */
  Result resolve(List<String> coordinates, List<String> repositories, boolean offline);

  /** How it went. */
  sealed interface Result {}

  /** The jars, in class-path order. */
  record ClassPath(List<File> jars) implements Result {}

  /** Why the dependency with that index could not be had. */
  record Failure(int dependency, String message) implements Result {}
}
