package hashbang.scanner.licenses;

import hashbang.reader.Diagnostic.Severity;
import java.util.List;

/** The counts for a whole scan. */
public record Totals(int files, int licensed, int errors, int warnings) {
  static Totals of(List<FileReport> files, List<Problem> problems, Policy policy) {
    int licensed = 0;
    for (FileReport file : files) {
      licensed += policy.licenses(file) ? 1 : 0;
    }
    int errors = 0;
    for (Problem problem : problems) {
      errors += problem.kind().severity() == Severity.ERROR ? 1 : 0;
    }
    return new Totals(files.size(), licensed, errors, problems.size() - errors);
  }
}
