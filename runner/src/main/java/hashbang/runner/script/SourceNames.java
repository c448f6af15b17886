package hashbang.runner.script;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;

/** Finds the file behind the name of a source, which Kawa takes as a path or as a URL. */
public final class SourceNames {
  private SourceNames() {}

  /** The local file that {@code name} stands for, whether or not it exists. */
  public static Optional<File> fileOf(String name) {
    if (!name.startsWith("file:")) {
      return name.contains("://") ? Optional.empty() : Optional.of(new File(name));
    }
    try {
      return Optional.of(new File(URI.create(name)));
    } catch (IllegalArgumentException reportedByKawa) {
      return Optional.empty();
    }
  }

  /** The real file of a saved script, past any links. Paths and the lock start from there. */
  public static Optional<File> realFileOf(String name) {
    File file = fileOf(name).orElse(null);
    if (file == null || !file.isFile() || name.equals("/dev/stdin")) {
      return Optional.empty();
    }
    try {
      return Optional.of(file.getCanonicalFile());
    } catch (IOException e) {
      return Optional.of(file.getAbsoluteFile());
    }
  }
}
