package hashbang.runner.export;

import hashbang.runner.export.start.JavaCheck;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.zip.ZipFile;

/** Warns of the files in class-path folders that are not exported and that a program may need. */
final class OmittedFiles {
  private static final int NAMED = 3;
  private static final Set<String> OF_TOOLS =
      Set.of(".git", ".gitattributes", ".gitignore", ".gitkeep", ".hg", ".svn", ".DS_Store");

  private OmittedFiles() {}

  /** The warning for {@code libraries}, by their real files, with names from {@code base}. */
  static Optional<String> warning(Map<File, OpenLibrary> libraries, Path base) throws IOException {
    SortedSet<String> names = new TreeSet<>();
    for (OpenLibrary library : libraries.values()) {
      for (Path path : library.leftOut) {
        File file = path.toFile();
        if (!OF_TOOLS.contains(file.getName())
            && !libraries.containsKey(file.getCanonicalFile())
            && !isExport(file)) {
          names.add(base.relativize(path.toAbsolutePath()).toString());
        }
      }
    }
    if (names.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        "dot files, dot folders and jars inside a class-path: folder are not exported; %d left out: %s%s"
            .formatted(
                names.size(),
                String.join(", ", names.stream().limit(NAMED).toList()),
                names.size() > NAMED ? ", ..." : ""));
  }

  private static boolean isExport(File file) {
    try (ZipFile zip = new ZipFile(file)) {
      return zip.getEntry(JavaCheck.SETTINGS) != null;
    } catch (IOException noJar) {
      return false;
    }
  }
}
