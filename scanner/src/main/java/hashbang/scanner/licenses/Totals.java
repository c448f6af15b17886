package hashbang.scanner.licenses;

import hashbang.reader.Diagnostic.Severity;
import java.util.List;

/** The counts for a whole scan. */
public record Totals(int files, int licensed, int errors, int warnings) {
  public static Totals of(List<FileReport> files, Policy policy) {
    int licensed = 0;
    int errors = 0;
    int problems = 0;
    for (FileReport file : files) {
      licensed += policy.licenses(file) ? 1 : 0;
      for (Problem problem : file.problems()) {
        errors += problem.kind().severity() == Severity.ERROR ? 1 : 0;
        problems++;
      }
    }
    return new Totals(files.size(), licensed, errors, problems - errors);
  }
}
