package hashbang.scanner.fix;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.fix.Outcome.Change;
import hashbang.scanner.fix.Outcome.Failure;
import hashbang.scanner.fix.Outcome.Remark;
import hashbang.scanner.licenses.ExpressionChecker;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.reuse.ReuseHeader;
import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;

/** Decides what a file lacks, and which file that is to go into. It writes nothing. */
public final class Fixer {
  private final FixOptions options;

  /** Fixes files as {@code options} ask. */
  public Fixer(FixOptions options) {
    this.options = options;
  }

  /** The files, less the links that lead to others among them and so need no fix or remark. */
  public static List<FileReport> withoutAliases(List<FileReport> files) {
    if (files.stream().noneMatch(file -> file.source().isLink())) {
      return files;
    }
    Set<Path> targets =
        files.stream()
            .filter(file -> !file.source().isLink() && file.sidecar().isEmpty())
            .map(Fixer::realPath)
            .collect(Collectors.toSet());
    return files.stream()
        .filter(
            file ->
                !file.source().isLink()
                    || file.sidecar().isPresent()
                    || file.source().wasNamed()
                    || !targets.contains(realPath(file)))
        .toList();
  }

  private static Path realPath(FileReport file) {
    try {
      return file.source().location().toRealPath();
    } catch (IOException gone) {
      return file.source().location();
    }
  }

  /** The tag that a fix is to give the file, which tells a dry run what texts it would need. */
  public Optional<LicenseExpression> foreseenTag(FileReport report) {
    return report.tagged() || report.overridden()
        ? Optional.empty()
        : options
            .expressionFor(
                report.detected(),
                report.source().wasNamed() || doubtAboutLicense(report).isEmpty())
            .map(ExpressionChecker::parseWellFormed);
  }

  /** At most one change, and whatever the user should be told. */
  public List<Outcome> plan(FileReport report) {
    List<Outcome> outcomes = new ArrayList<>();
    whyLicenseIsUnused(report).ifPresent(outcomes::add);
    Optional<String> doubt = doubtAboutLicense(report);
    boolean takesLicense = doubt.isEmpty() || report.source().wasNamed();
    String remark =
        takesLicense
            ? "%s: warning - --license is used because the file is named, though %s"
            : "%s: --license is not used: %s; read the file, and name it to tag it";
    doubt.ifPresent(cause -> outcomes.add(new Remark(remark.formatted(report.path(), cause))));
    Statements known =
        new Statements(List.of(), List.of(), report.detected(), List.of(), List.of(), List.of());
    if (lacking(report, known, takesLicense).isEmpty()) {
      return outcomes;
    }
    SourceFile file = report.source().sidecar().orElse(report.source());
    try {
      change(report, file, takesLicense).ifPresent(outcomes::add);
    } catch (Unfixable e) {
      String remedy = file.isPlainText() ? "" : "; put its tags in " + file.name() + ".license";
      outcomes.add(new Failure(file.name() + ": not fixed: " + e.getMessage() + remedy));
    } catch (IOException e) {
      outcomes.add(new Failure(file.name() + ": not fixed: " + AtomicFiles.cause(e)));
    }
    return outcomes;
  }

  private Optional<Outcome> change(FileReport report, SourceFile file, boolean takesLicense)
      throws IOException, Unfixable {
    if (Files.isSymbolicLink(file.location())) {
      return Optional.of(
          new Remark(file.name() + ": not fixed: it is a link; fix the file that it leads to"));
    } else if (!Files.isRegularFile(file.location())) {
      throw new Unfixable("it is not a regular file");
    }
    // A binary file states nothing, and may not fit in memory.
    boolean isBinary = file.isPlainText() && ReuseHeader.isBinary(file);
    byte[] content = isBinary ? new byte[0] : file.read();
    Original original = new Original(file, content);
    Addition addition = lacking(report, original.stated(), takesLicense);
    if (addition.isEmpty()) {
      return Optional.empty();
    } else if (!original.stated().mistyped().isEmpty()) {
      int line = original.stated().mistyped().get(0).line();
      return Optional.of(
          new Remark(
              file.name()
                  + ": not fixed: correct the mistyped tag in line "
                  + line
                  + ", which a new tag might contradict"));
    } else if (!original.takesLines()) {
      return Optional.of(
          Sidecars.create(report, original.stated(), addition.expressions(), options.copyright()));
    } else if (content.length != Files.size(file.location())) {
      throw new Unfixable(isBinary ? "it is binary" : "only a part of it could be read");
    }
    byte[] changed = original.with(addition, options.asDirective());
    return Optional.of(new Change(file.path(), Optional.of(content), changed));
  }

  /** The file is read anew, and may have been fixed by another of its names since the report. */
  private Addition lacking(FileReport report, Statements own, boolean takesLicense) {
    boolean hasNotice =
        !report.notices().isEmpty()
            || own.notices().stream().map(Notice::text).anyMatch(options::isCopyright);
    Optional<String> expression =
        report.tagged() || !own.tags().isEmpty()
            ? Optional.empty()
            : options.expressionFor(own.detected(), takesLicense);
    return new Addition(
        hasNotice ? List.of() : options.copyright().stream().toList(),
        expression.stream().toList());
  }

  /** In a folder, {@code --license} is only for files that don't speak of licensing at all. */
  private Optional<String> doubtAboutLicense(FileReport report) {
    if (options.license().isEmpty()
        || report.tagged()
        || report.overridden()
        || report.problems().stream().anyMatch(each -> each.kind() == Problem.Kind.ONLY_MISTYPED)
        || !report.detectedLicences().isEmpty()) {
      return Optional.empty();
    } else if (!report.detected().isEmpty()) {
      return Optional.of("it states " + Detection.describeAll(report.detected()));
    }
    // A .license file that has only a notice must not hide what its file says.
    return report.source().sidecar().flatMap(Fixer::talkIn).or(() -> talkIn(report.source()));
  }

  private static Optional<String> talkIn(SourceFile file) {
    try {
      OptionalInt line =
          file.isPlainText() && ReuseHeader.isBinary(file)
              ? OptionalInt.empty()
              : Statements.talkIn(file, file.read());
      return line.stream().mapToObj(at -> "line " + at + " speaks of licensing").findFirst();
    } catch (IOException e) {
      return Optional.of(AtomicFiles.cause(e));
    }
  }

  /** Who names a file and a licence expects that tag, and must hear if the file won't have it. */
  private Optional<Outcome> whyLicenseIsUnused(FileReport report) {
    boolean isDoubtful =
        !report.tagged()
            && !report.detectedLicences().isEmpty()
            && options.expressionFor(report.detected(), false).isEmpty();
    if (options.license().isEmpty() || !(report.source().wasNamed() || isDoubtful)) {
      return Optional.empty();
    }
    String wanted = options.license().get();
    boolean isTagged = report.tagged();
    boolean getsIt =
        isTagged
            ? report.licences().stream().anyMatch(licence -> licence.text().equals(wanted))
            : options.expressionFor(report.detected(), true).equals(options.license());
    String cause =
        isTagged ? "has a tag already" : "states " + Detection.describeAll(report.detected());
    return getsIt
        ? Optional.empty()
        : Optional.of(new Remark(report.path() + ": --license is not used: the file " + cause));
  }
}
