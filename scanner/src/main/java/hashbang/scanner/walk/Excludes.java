package hashbang.scanner.walk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * What a {@link Selection}'s patterns leave out of one folder, tracked or not.
 *
 * @param path from the named folder, as {@link GitPaths}; empty or ending in a slash
 */
record Excludes(Patterns patterns, String path) {
  /** For a folder that was named. */
  static Excludes in(
      Path folder, Walk.Environment environment, List<String> patterns, Consumer<String> notes) {
    String start = folder + "/";
    for (String pattern : patterns) {
      if (!folder.toString().isEmpty()
          && withoutDot(pattern).replaceFirst("^/", "").startsWith(start.replaceFirst("^/", ""))
          && !Files.exists(environment.locate(Path.of(start + start)))) {
        notes.accept(
            "warning - the pattern '"
                + pattern
                + "' excludes nothing in "
                + folder
                + ": patterns start at the folder that was named, so leave out '"
                + start
                + "'");
      }
    }
    return new Excludes(compile(patterns), "");
  }

  /** Whether any path could fit {@code pattern}. */
  static boolean isValid(String pattern) {
    return !("/" + pattern + "/").contains("/../") && !compile(List.of(pattern)).isEmpty();
  }

  /** For {@code folder}, an entry of this one. */
  Excludes enter(Path folder) {
    return patterns.isEmpty() ? this : new Excludes(patterns, path + GitPaths.nameOf(folder) + "/");
  }

  boolean excludes(Path entry, boolean isFolder) {
    return !patterns.isEmpty() && patterns.exclude(path + GitPaths.nameOf(entry), isFolder);
  }

  private static Patterns compile(List<String> patterns) {
    return Patterns.none(false)
        .plus("", patterns.stream().map(pattern -> GitPaths.encode(withoutDot(pattern))).toList());
  }

  /** A shell completes a path as ./name, which in a .gitignore would fit nothing. */
  private static String withoutDot(String pattern) {
    return pattern.replaceFirst("^(!?)\\./", "$1/");
  }
}
