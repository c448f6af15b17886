package hashbang.cli.licenses;

import hashbang.cli.sbom.Inventory;
import hashbang.cli.sbom.Library;
import hashbang.cli.scan.ScanConsole;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.ScanReport;
import hashbang.scanner.licenses.Totals;
import hashbang.scanner.spdx.SpdxList;
import java.io.IOException;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The report for people: the files under each licence, the problems, and how to fix them. */
final class Summary {
  /** Up to this many files are all named. */
  private static final int FEW = 20;

  private static final int WIDEST_HEADING = 44;
  private static final String BOLD = "1";
  private static final String RED = "31";
  private static final String GREEN = "32";
  private static final String YELLOW = "33";

  private final FixCommands commands;
  private final boolean all;
  private final ScanConsole console;

  /** With {@code all}, even a big scan is printed in full. */
  Summary(FixCommands commands, boolean all, ScanConsole console) {
    this.commands = commands;
    this.all = all;
    this.console = console;
  }

  /** The {@code jars} are absent if they were not checked. */
  void write(ScanReport report, Optional<Inventory> jars) throws IOException {
    List<Problem> problems = report.problems();
    List<LicenceGroup> groups = LicenceGroup.of(report.files());
    boolean isShort = all || report.files().size() <= FEW;
    if (isShort) {
      writeLists(groups, "file");
      writeJars(jars);
    }
    ProblemLines.write(problems, all, console);
    blankLineIf(!problems.isEmpty());
    if (!isShort) {
      // The end of the output is what stays on the screen.
      writeTable(groups, "Files");
      writeJars(jars);
    }
    writeRemedies(problems);
    long scripts = report.files().stream().filter(FileReport::namesJars).count();
    if (jars.isEmpty() && scripts > 0) {
      line("The jars of " + count(scripts, "script") + " were not checked; add --dependencies");
    }
    writeVerdict(
        report.totals(), jars.map(it -> count(it.libraries().size(), "jar") + ", ").orElse(""));
  }

  private void writeJars(Optional<Inventory> checked) throws IOException {
    Collection<Library> jars = checked.map(Inventory::libraries).orElse(List.of());
    if (all || jars.size() <= FEW) {
      writeLists(LicenceGroup.ofJars(jars), "jar");
    } else {
      writeTable(LicenceGroup.ofJars(jars), "Jars");
    }
  }

  private void writeLists(List<LicenceGroup> groups, String noun) throws IOException {
    for (LicenceGroup group : groups) {
      String heading = Diagnostic.printable(group.heading());
      line(styled(BOLD, heading) + ": " + count(group.paths().size(), noun));
      for (String path : group.paths()) {
        line("  " + Diagnostic.printable(path));
      }
      line("");
    }
  }

  private void writeTable(List<LicenceGroup> groups, String title) throws IOException {
    int width = 0;
    int digits = 0;
    for (LicenceGroup group : groups) {
      width = Math.max(width, Math.min(group.heading().length(), WIDEST_HEADING));
      digits = Math.max(digits, String.valueOf(group.paths().size()).length());
    }
    line(styled(BOLD, title + " by licence") + ", and the first of each; --all names the rest");
    for (LicenceGroup group : groups) {
      String size = String.valueOf(group.paths().size());
      String heading = Diagnostic.printable(group.heading());
      line(
          " ".repeat(2 + digits - size.length())
              + size
              + "  "
              + heading
              + " ".repeat(2 + Math.max(0, width - heading.length()))
              + Diagnostic.printable(group.paths().get(0)));
    }
    line("");
  }

  private void writeRemedies(List<Problem> problems) throws IOException {
    if (problems.isEmpty()) {
      return;
    }
    Map<Problem.Kind, Set<String>> affected = new EnumMap<>(Problem.Kind.class);
    for (Problem problem : problems) {
      affected
          .computeIfAbsent(problem.kind(), kind -> new HashSet<>())
          .add(problem.diagnostic().source());
    }
    line(styled(BOLD, "To fix"));
    for (Map.Entry<Problem.Kind, Set<String>> entry : affected.entrySet()) {
      Problem.Kind kind = entry.getKey();
      String what = count(entry.getValue().size(), "file") + " " + kind.what();
      String colour = kind.severity() == Severity.ERROR ? RED : YELLOW;
      Optional<String> command = commands.of(kind, affected);
      line(
          "  "
              + styled(colour, what)
              + (command.isPresent() ? ":\n    " + command.get() : ": " + kind.remedy()));
    }
    line("");
  }

  private void writeVerdict(Totals totals, String jars) throws IOException {
    String verdict =
        count(totals.files(), "file")
            + ", "
            + totals.licensed()
            + " licensed, "
            + jars
            + count(totals.errors(), "error")
            + ", "
            + count(totals.warnings(), "warning");
    line(
        styled(totals.errors() > 0 ? RED : GREEN, verdict)
            + " (SPDX License List "
            + SpdxList.get().version()
            + ")");
  }

  private void blankLineIf(boolean wanted) throws IOException {
    if (wanted) {
      line("");
    }
  }

  private void line(String text) throws IOException {
    console.text().write(text + "\n");
  }

  private String styled(String style, String text) {
    return console.hasColour() ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
