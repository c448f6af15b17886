package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One value in a script's manifest. */
public record Request(String script, Manifest.Entry entry) {
  static List<Request> withKey(Manifest.Key key, List<Request> requests) {
    List<Request> selected = new ArrayList<>();
    for (Request request : requests) {
      if (request.entry().key() == key) {
        selected.add(request);
      }
    }
    return selected;
  }

  /** The word or string. */
  public String value() {
    return entry.value();
  }

  /** The value as a path. Through a link, "beside the script" means beside the real one. */
  Path path() throws ManifestException {
    try {
      File file = SourceNames.realFileOf(script).orElse(null);
      Path base = file != null ? file.toPath().resolveSibling("") : Path.of("");
      return base.resolve(value()).toAbsolutePath().normalize();
    } catch (InvalidPathException e) {
      throw error("can't use '" + value() + "' as a path: " + e.getMessage());
    }
  }

  /** A message at the line of this value. */
  public Diagnostic diagnostic(Severity severity, String message) {
    return new Diagnostic(severity, script, entry.line(), entry.column(), message);
  }

  void warn(String message) {
    System.err.println(diagnostic(Severity.WARNING, message));
  }

  ManifestException error(String message) {
    return new ManifestException(diagnostic(Severity.ERROR, message));
  }
}
