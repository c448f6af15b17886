package hashbang.runner.manifest;

import hashbang.reader.Diagnostic;

/** A manifest can't be satisfied. The message is the whole report. */
final class ManifestException extends Exception {
  private static final long serialVersionUID = 1;

  /** The report without its position. */
  final String reason;

  ManifestException(Diagnostic error) {
    super(error.toString());
    reason = error.message();
  }
}
