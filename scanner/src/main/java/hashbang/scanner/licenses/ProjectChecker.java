package hashbang.scanner.licenses;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.reuse.Annotations;
import hashbang.scanner.reuse.Coverage;
import hashbang.scanner.reuse.CoveredFiles;
import hashbang.scanner.reuse.Root;
import hashbang.scanner.walk.SourceFile;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** One scan: it checks each file of a walk, and then what the files have in common. */
public final class ProjectChecker implements Walk.Examiner<Optional<FileReport>> {
  private final Policy policy;
  private final FileChecker checker;
  private final Annotations annotations;
  private final Optional<CoveredFiles> covered;
  private final Map<Path, Root> roots = new TreeMap<>();

  /** Checks files by {@code policy}. */
  public ProjectChecker(Policy policy, boolean wantsChecksums) {
    this.policy = policy;
    this.checker = new FileChecker(policy, wantsChecksums);
    this.annotations = new Annotations(policy.checksReuse());
    this.covered = policy.checksReuse() ? Optional.of(new CoveredFiles()) : Optional.empty();
  }

  /** The file's report, unless REUSE is checked and skips the file. */
  @Override
  public Optional<FileReport> examine(SourceFile file) throws IOException {
    if (covered.isPresent()) {
      Root.of(file).ifPresent(this::remember);
      if (!covered.get().coversFolderOf(file)) {
        return Optional.empty();
      }
    }
    // This comes first so that a faulty REUSE.toml is found even where it covers no file.
    Coverage coverage = annotations.of(file);
    return covered.isPresent() && !covered.get().covers(file)
        ? Optional.empty()
        : Optional.of(checker.check(file, coverage));
  }

  /**
   * Ends the scan, given what the walk returned.
   *
   * @param scannedWhole the real paths of the folders from which the user left nothing out
   */
  public ScanReport finish(List<Optional<FileReport>> examined, Set<Path> scannedWhole) {
    List<FileReport> files = new ArrayList<>();
    for (Optional<FileReport> file : examined) {
      if (file.isPresent()) {
        files.add(file.get());
      }
    }
    List<Problem> problems = new ArrayList<>();
    boolean knowsEveryUse = true;
    for (Diagnostic problem : annotations.problems()) {
      boolean isError = problem.severity() == Severity.ERROR;
      knowsEveryUse &= !isError;
      problems.add((isError ? Kind.FAULTY_ANNOTATIONS : Kind.UNCLEAR_SOURCE).at(problem));
    }
    for (Root root : roots.values()) {
      boolean isWhole = knowsEveryUse && scannedWhole.contains(root.path());
      problems.addAll(LicenceTexts.of(root, files, policy).check(isWhole));
    }
    return ScanReport.of(files, problems, policy);
  }

  /** The {@code LICENSES} folder of each project that was checked for REUSE. */
  public List<LicenceTexts> licenceTexts(List<FileReport> files) {
    return roots.values().stream().map(root -> LicenceTexts.of(root, files, policy)).toList();
  }

  private synchronized void remember(Root root) {
    roots.putIfAbsent(root.path(), root);
  }
}
