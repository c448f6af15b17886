package hashbang.scanner.licenses;

import java.util.ArrayList;
import java.util.List;

/**
 * What a whole scan found.
 *
 * @param projectProblems those of no scanned file: of a REUSE.toml, a dep5 or {@code LICENSES}
 * @param problems those, and then each file's
 */
public record ScanReport(
    List<FileReport> files, List<Problem> projectProblems, List<Problem> problems, Totals totals) {
  /** Gathers the problems, and counts. */
  public static ScanReport of(
      List<FileReport> files, List<Problem> projectProblems, Policy policy) {
    List<Problem> all = new ArrayList<>(projectProblems);
    for (FileReport file : files) {
      all.addAll(file.problems());
    }
    return new ScanReport(files, projectProblems, all, Totals.of(files, all, policy));
  }
}
