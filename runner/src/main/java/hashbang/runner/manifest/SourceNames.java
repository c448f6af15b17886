package hashbang.runner.manifest;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** Kawa takes the name of a source for a path or for a URL. */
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

  /** The real file of a saved script, past any links. Paths and the lock are beside that. */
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

  /** What {@code path} means in a script's manifest. Through a link, it is beside the real file. */
  public static Path beside(String script, String path) {
    File file = realFileOf(script).orElse(null);
    Path base = (file != null ? file.getParentFile() : new File("")).toPath();
    return base.resolve(path).toAbsolutePath().normalize();
  }
}
