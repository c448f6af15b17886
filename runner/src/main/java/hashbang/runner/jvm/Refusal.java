package hashbang.runner.jvm;

import hashbang.reader.Diagnostic.Severity;
import hashbang.runner.manifest.Request;

/** No JVM can be started as a manifest asks. The message is the whole report. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  Refusal(Request place, String reason) {
    super(place.diagnostic(Severity.ERROR, reason).toString());
  }
}
