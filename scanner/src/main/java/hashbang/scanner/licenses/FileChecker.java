package hashbang.scanner.licenses;

import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.FileReport.Licence;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.reuse.Claims;
import hashbang.scanner.reuse.Claims.Claim;
import hashbang.scanner.reuse.Coverage;
import hashbang.scanner.reuse.ReuseHeader;
import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Makes one file's report. */
final class FileChecker {
  private final ExpressionChecker expressions;
  private final ProseChecker prose;
  private final Policy policy;
  private final boolean wantsChecksums;

  FileChecker(Policy policy, boolean wantsChecksums) {
    this.policy = policy;
    this.expressions = new ExpressionChecker(policy.allowed());
    this.prose = new ProseChecker(policy, expressions);
    this.wantsChecksums = wantsChecksums;
  }

  /** Checks {@code file}, of which the project's annotations say {@code coverage}. */
  FileReport check(SourceFile file, Coverage coverage) throws IOException {
    // As in REUSE, a .license file speaks in place of its file.
    Optional<SourceFile> sidecar = coverage.overrides() ? Optional.empty() : file.sidecar();
    SourceFile speaker = sidecar.orElse(file);
    boolean isRead = !coverage.overrides() && !(speaker.isPlainText() && isOpaque(speaker));
    byte[] content = isRead ? speaker.read() : new byte[0];
    List<Problem> problems = new ArrayList<>();
    OwnClaims own = isRead ? read(speaker, file.isScheme(), content, problems) : OwnClaims.NONE;
    Claims annotated = coverage.besides(!own.licences().isEmpty(), !own.notices().isEmpty());

    List<Licence> licences = new ArrayList<>();
    for (Claim claim : own.licences()) {
      checkLicence(claim, Optional.empty(), licences, problems);
    }
    for (Claim claim : annotated.licences()) {
      checkLicence(claim, Optional.of(claim.source()), licences, problems);
    }
    List<Notice> notices = new ArrayList<>(own.notices());
    for (Claim claim : annotated.notices()) {
      // REUSE's own tool counts even a notice with no holder.
      if (policy.checksReuse() || !claim.text().isBlank()) {
        notices.add(
            new Notice(claim.text(), claim.line(), claim.line(), Optional.of(claim.source())));
      }
    }
    problems.addAll(prose.check(speaker.name(), own.detected(), licences));

    boolean tagged = !own.licences().isEmpty() || !annotated.licences().isEmpty();
    if (!tagged && !countsAsTagged(own.detected())) {
      problems.add(noLicence(speaker.name(), own, coverage));
    }
    if (notices.isEmpty()) {
      problems.add(noNotice(speaker.name(), own, coverage));
    }
    problems.sort((a, b) -> a.diagnostic().line() - b.diagnostic().line());
    boolean isUnread = file.isScheme() && (!isRead || sidecar.isPresent());
    return new FileReport(
        file,
        sidecar.map(SourceFile::name),
        tagged,
        coverage.overrides(),
        List.copyOf(licences),
        own.detected(),
        List.copyOf(notices),
        isUnread ? Statements.of(file, file.read()).manifests() : own.manifests(),
        List.copyOf(problems),
        wantsChecksums ? sha1(isRead && sidecar.isEmpty() ? content : file.read()) : "",
        wantsChecksums ? file.modified() : Instant.EPOCH);
  }

  private boolean isOpaque(SourceFile plainText) throws IOException {
    return policy.checksReuse() && ReuseHeader.isBinary(plainText);
  }

  private OwnClaims read(
      SourceFile speaker, boolean isScheme, byte[] content, List<Problem> problems) {
    return policy.checksReuse()
        ? OwnClaims.byReuse(speaker, content, isScheme || policy.acceptsDetected(), problems)
        : OwnClaims.bySyntax(speaker, content, problems);
  }

  private void checkLicence(
      Claim claim, Optional<String> from, List<Licence> licences, List<Problem> problems) {
    ExpressionChecker.Verdict verdict = expressions.check(claim.text());
    if (verdict.tree().isPresent()) {
      licences.add(new Licence(claim.text(), verdict.tree().get(), claim.line(), from));
    }
    for (ExpressionChecker.Finding finding : verdict.findings()) {
      int lineStart = claim.text().lastIndexOf('\n', finding.offset() - 1) + 1;
      int line = claim.line() + (int) claim.text().substring(0, lineStart).lines().count();
      int column = (lineStart == 0 ? claim.column() : 1) + finding.offset() - lineStart;
      problems.add(finding.kind().at(claim.source(), line, column, finding.message()));
    }
  }

  private boolean countsAsTagged(List<Detection> detected) {
    return policy.acceptsDetected()
        && detected.stream().anyMatch(each -> each.expression().isPresent());
  }

  private static Problem noLicence(String source, OwnClaims own, Coverage coverage) {
    if (coverage.overrides()) {
      return Kind.AGAINST_REUSE.at(
          source, 1, 1, "no licence in the REUSE.toml table that overrides this file");
    }
    return own.unseenTag().orElse(ProseChecker.noLicence(source, own.detected()));
  }

  private Problem noNotice(String source, OwnClaims own, Coverage coverage) {
    if (coverage.overrides()) {
      Kind kind = policy.checksReuse() ? Kind.AGAINST_REUSE : Kind.OVERRIDDEN_NOTICE;
      return kind.at(
          source, 1, 1, "no copyright notice in the REUSE.toml table that overrides this file");
    }
    Kind kind = policy.checksReuse() ? Kind.NOTICE_REQUIRED : Kind.NO_NOTICE;
    return own.unseenNotice()
        .orElse(kind.at(source, 1, 1, "no copyright notice; add an SPDX-FileCopyrightText line"));
  }

  private static String sha1(byte[] content) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(content));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-1", e);
    }
  }
}
