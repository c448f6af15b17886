package hashbang.scanner.listing;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import java.util.ArrayList;
import java.util.List;

/** What is wrong inside a file's manifest lines. */
final class ManifestProblems {
  private ManifestProblems() {}

  static List<Diagnostic> in(Scan scan) {
    List<Diagnostic> problems = new ArrayList<>();
    for (Scan.Entry entry : scan.directives()) {
      for (DirectiveValue value : entry.values()) {
        if (value instanceof Manifest manifest) {
          for (Diagnostic problem : manifest.problems()) {
            // Only a manifest in the header can stop a script.
            problems.add(entry.inHeader() ? problem : asWarning(problem));
          }
        }
      }
    }
    return problems;
  }

  private static Diagnostic asWarning(Diagnostic problem) {
    return new Diagnostic(
        Severity.WARNING, problem.source(), problem.line(), problem.column(), problem.message());
  }
}
