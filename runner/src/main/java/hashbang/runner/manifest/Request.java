package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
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

  /** The value as a path. */
  Path path() throws ManifestException {
    try {
      return SourceNames.beside(script, value());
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
