package hashbang.cli.licenses;

import hashbang.cli.scan.ScanCommand;
import hashbang.cli.scan.ScanConsole;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.LicenceTexts;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.ProjectChecker;
import hashbang.scanner.licenses.ScanReport;
import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.ParseResult;

/** The scans of one command: a single one, or one before and one after {@code --fix}. */
final class Scans {
  private final ParseResult options;
  private final List<String> paths;
  private final Policy policy;
  private final ScanConsole console;

  Scans(ParseResult options, List<String> paths, Policy policy, ScanConsole console) {
    this.options = options;
    this.paths = paths;
    this.policy = policy;
    this.console = console;
  }

  ScanReport check() throws IOException {
    ProjectChecker checker = newChecker();
    return checker.finish(walk(checker), scannedWhole());
  }

  /** Mends what it can, and returns what is left. After a dry run, that is everything. */
  ScanReport fix(Fixing fixing) throws IOException {
    ProjectChecker checker = newChecker();
    List<Optional<FileReport>> examined = walk(checker);
    ScanReport report = checker.finish(examined, scannedWhole());
    if (report.projectProblems().stream()
        .anyMatch(problem -> problem.kind() == Problem.Kind.FAULTY_ANNOTATIONS)) {
      console.note("nothing is fixed until REUSE.toml or dep5 can tell which files it licenses");
      return report;
    }
    fixing.apply(report.files().stream().filter(file -> !isBeyondFixing(file)).toList(), console);
    if (!fixing.isDryRun()) {
      checker = newChecker();
      examined = walkAgain(checker, examined.size());
      report = checker.finish(examined, scannedWhole());
    }
    if (!policy.checksReuse()) {
      return report;
    }
    for (LicenceTexts texts : checker.licenceTexts(report.files())) {
      if (fixing.isDryRun()) {
        for (FileReport file : report.files()) {
          fixing.foreseenTag(file).ifPresent(tag -> texts.use(file, tag));
        }
      }
      addTexts(texts, fixing);
    }
    return checker.finish(examined, scannedWhole());
  }

  /** What such a file lacks must go into REUSE.toml, as its problem says. */
  private static boolean isBeyondFixing(FileReport file) {
    return file.overridden() && (!file.tagged() || file.notices().isEmpty());
  }

  private void addTexts(LicenceTexts texts, Fixing fixing) throws IOException {
    Map<Path, String> missing;
    try {
      missing = texts.missingTexts();
    } catch (IOException e) {
      console.trouble("no text is added to LICENSES: can't read " + e.getMessage());
      return;
    }
    for (Map.Entry<Path, String> text : missing.entrySet()) {
      fixing.create(text.getKey(), text.getValue(), console);
    }
  }

  private ProjectChecker newChecker() {
    return new ProjectChecker(
        policy, options.hasMatchedOption("--spdx") || options.hasMatchedOption("--cyclonedx"));
  }

  private List<Optional<FileReport>> walk(ProjectChecker checker) {
    return ScanCommand.walk(options, paths, policy.checksReuse(), checker, console);
  }

  /** The first walk has told of what can't be read, so this one speaks only if it loses a file. */
  private List<Optional<FileReport>> walkAgain(ProjectChecker checker, int filesBefore) {
    List<String> excludes = List.of(options.matchedOptionValue("--exclude", new String[0]));
    Selection selection = new Selection(policy.checksReuse(), excludes);
    List<Optional<FileReport>> files =
        Walk.over(console.environment(), paths, selection, checker, done -> {}).files();
    return files.size() < filesBefore ? walk(checker) : files;
  }

  private Set<Path> scannedWhole() throws IOException {
    Set<Path> folders = new HashSet<>();
    if (policy.checksReuse() && !options.hasMatchedOption("--exclude")) {
      for (String path : paths) {
        try {
          Path folder = console.environment().locate(Path.of(path));
          if (!path.isEmpty() && Files.isDirectory(folder)) {
            folders.add(folder.toRealPath());
          }
        } catch (InvalidPathException e) {
          // The walk has reported it.
        }
      }
    }
    return folders;
  }
}
