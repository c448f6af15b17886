package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;

/** One value in a script's manifest. */
record Request(String script, Manifest.Entry entry) {
  String value() {
    return entry.value();
  }

  Diagnostic diagnostic(Severity severity, String message) {
    return new Diagnostic(severity, script, entry.line(), entry.column(), message);
  }

  ManifestException error(String message) {
    return new ManifestException(diagnostic(Severity.ERROR, message));
  }
}
