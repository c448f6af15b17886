package hashbang.cli.licenses;

import hashbang.cli.scan.Output;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.Totals;
import hashbang.scanner.spdx.SpdxList;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The report for people: the files under each licence, then what to fix and how. */
final class Summary {
  private static final int FILES_SHOWN = 10;
  private static final String BOLD = "1";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";

  private final List<FileReport> files;
  private final Output output;

  Summary(List<FileReport> files, Output output) {
    this.files = files;
    this.output = output;
  }

  void writeLicences() throws IOException {
    Map<String, Set<String>> byLicence = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (FileReport file : files) {
      for (FileReport.Licence licence : file.licences()) {
        byLicence.computeIfAbsent(licence.text(), text -> new LinkedHashSet<>()).add(file.path());
      }
    }
    for (Map.Entry<String, Set<String>> group : byLicence.entrySet()) {
      int size = group.getValue().size();
      line(styled(BOLD, Diagnostic.printable(group.getKey())) + ": " + count(size, "file"));
      for (String path : group.getValue().stream().limit(FILES_SHOWN).toList()) {
        line("  " + Diagnostic.printable(path));
      }
      if (size > FILES_SHOWN) {
        line("  and " + (size - FILES_SHOWN) + " more, which --json lists");
      }
      line("");
    }
  }

  void writeRemedies(Totals totals) throws IOException {
    if (totals.errors() + totals.warnings() > 0) {
      line("\n" + styled(BOLD, "To fix"));
      for (Problem.Kind kind : Problem.Kind.values()) {
        long affected =
            files.stream()
                .filter(
                    file -> file.problems().stream().anyMatch(problem -> problem.kind() == kind))
                .count();
        if (affected > 0) {
          line(
              "  "
                  + styled(
                      kind.severity() == Severity.ERROR ? RED : YELLOW,
                      count(affected, "file") + " with " + kind.what())
                  + ": "
                  + kind.remedy());
        }
      }
      line("");
    }
    String verdict =
        count(totals.files(), "file")
            + ", "
            + totals.licensed()
            + " licensed, "
            + count(totals.errors(), "error")
            + ", "
            + count(totals.warnings(), "warning");
    line(
        styled(totals.errors() > 0 ? RED : GREEN, verdict)
            + " (SPDX License List "
            + SpdxList.get().version()
            + ")");
  }

  private void line(String text) throws IOException {
    output.text().write(text + "\n");
  }

  private String styled(String style, String text) {
    return output.hasColour() ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  private static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
