package hashbang.scanner.licenses;

import hashbang.directives.spdx.SpdxTag;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.FileReport.Licence;
import hashbang.scanner.licenses.FileReport.Notice;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.walk.SourceFile;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Makes one file's report. */
public final class FileChecker implements Walk.Examiner<FileReport> {
  private final Tags tags = new Tags();
  private final ExpressionChecker expressions;
  private final ProseChecker prose;
  private final Policy policy;
  private final boolean wantsChecksums;

  /** With no {@code allowed}, any licence will do. */
  public FileChecker(Optional<AllowList> allowed, boolean wantsChecksums) {
    this(new Policy(allowed, false), wantsChecksums);
  }

  /** Checks files by {@code policy}. */
  public FileChecker(Policy policy, boolean wantsChecksums) {
    this.policy = policy;
    this.expressions = new ExpressionChecker(policy.allowed());
    this.prose = new ProseChecker(policy, expressions);
    this.wantsChecksums = wantsChecksums;
  }

  @Override
  public FileReport examine(SourceFile file) throws IOException {
    // As in REUSE, a .license file speaks in place of its file.
    Optional<SourceFile> sidecar = file.sidecar();
    SourceFile speaker = sidecar.orElse(file);
    byte[] content = speaker.read();
    String source = speaker.name();
    List<Problem> problems = new ArrayList<>();
    List<Licence> licences = new ArrayList<>();
    Statements statements = tags.in(speaker, content, problems);
    List<Notice> notices = statements.notices();
    boolean tagged = !statements.licenceTags().isEmpty();
    for (Tags.Found found : statements.licenceTags()) {
      SpdxTag tag = found.tag();
      ExpressionChecker.Verdict verdict = expressions.check(tag.value());
      verdict.tree().ifPresent(tree -> licences.add(new Licence(tag.value(), tree, found.line())));
      for (ExpressionChecker.Finding finding : verdict.findings()) {
        problems.add(found.problem(finding.kind(), source, finding.offset(), finding.message()));
      }
    }
    List<Detection> detected = statements.detected();
    problems.addAll(prose.check(source, detected, licences));
    if (!tagged
        && !(policy.acceptsDetected()
            && detected.stream().anyMatch(each -> each.expression().isPresent()))) {
      problems.add(ProseChecker.noLicence(source, detected));
    }
    if (notices.isEmpty()) {
      problems.add(
          Kind.NO_NOTICE.at(
              source, 1, 1, "no copyright notice; add an SPDX-FileCopyrightText line"));
    }
    problems.sort(Comparator.comparingInt(problem -> problem.diagnostic().line()));
    return new FileReport(
        file,
        sidecar.map(SourceFile::name),
        tagged,
        List.copyOf(licences),
        statements.detected(),
        List.copyOf(notices),
        List.copyOf(problems),
        wantsChecksums ? sha1(sidecar.isPresent() ? file.read() : content) : "",
        wantsChecksums ? file.modified() : Instant.EPOCH);
  }

  private static String sha1(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-1", e);
    }
  }
}
