package hashbang.cli.licenses;

import hashbang.cli.scan.ScanConsole;
import hashbang.reader.Diagnostic;
import hashbang.scanner.licenses.Problem;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The problems on standard error, without the repeats that would bury the rare ones. */
final class ProblemLines {
  /** Up to this many problems are printed in full. */
  private static final int FEW = 20;

  private static final int EXAMPLES = 2;

  private ProblemLines() {}

  /** With {@code all}, no repeat is left out. */
  static void write(List<Problem> problems, boolean all, ScanConsole console) throws IOException {
    console.flush();
    int limit = all || problems.size() <= FEW ? Integer.MAX_VALUE : EXAMPLES;
    Map<String, Integer> times = new HashMap<>();
    Map<String, Diagnostic> previous = new HashMap<>();
    int leftOut = 0;
    for (Problem problem : problems) {
      Diagnostic diagnostic = problem.diagnostic();
      // A fault in a REUSE.toml's expression is the same line for each file that it covers.
      Diagnostic last = previous.put(diagnostic.message(), diagnostic);
      boolean isNew = all || last == null || !isSamePlace(last, diagnostic);
      int printed = times.getOrDefault(diagnostic.message(), 0);
      if (isNew && printed < limit) {
        times.put(diagnostic.message(), printed + 1);
        console.report(diagnostic);
      } else {
        leftOut++;
      }
    }
    if (leftOut > 0) {
      console.note(
          "left out " + Summary.count(leftOut, "repeat") + " of these messages; --all prints them");
    }
    console.flush();
  }

  private static boolean isSamePlace(Diagnostic a, Diagnostic b) {
    return a.source().equals(b.source()) && a.line() == b.line() && a.column() == b.column();
  }
}
