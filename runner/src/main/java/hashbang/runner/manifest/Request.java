package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** One value in a script's manifest. */
public record Request(String script, Manifest.Entry entry) {
  /** The word or string. */
  public String value() {
    return entry.value();
  }

  /** The value as a path. Through a link, "beside the script" means beside the real one. */
  Path path() throws ManifestException {
    try {
      File file = SourceNames.fileOf(script).orElse(null);
      boolean isSaved = file != null && file.isFile() && !script.equals("/dev/stdin");
      Path base = isSaved ? file.toPath().toRealPath().resolveSibling("") : Path.of("");
      return base.resolve(value()).toAbsolutePath().normalize();
    } catch (IOException | InvalidPathException e) {
      throw error("can't use '" + value() + "' as a path: " + e.getMessage());
    }
  }

  /** A message at the line of this value. */
  public Diagnostic diagnostic(Severity severity, String message) {
    return new Diagnostic(severity, script, entry.line(), entry.column(), message);
  }

  ManifestException error(String message) {
    return new ManifestException(diagnostic(Severity.ERROR, message));
  }
}
