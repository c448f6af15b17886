package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.FileReport.Licence;
import hashbang.scanner.licenses.Problem.Kind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds what a file states in prose against its tags and the policy. */
final class ProseChecker {
  private final Policy policy;
  private final ExpressionChecker expressions;

  ProseChecker(Policy policy, ExpressionChecker expressions) {
    this.policy = policy;
    this.expressions = expressions;
  }

  /** The problems with {@code detected}, in a file whose well-formed tags are {@code tags}. */
  List<Problem> check(String source, List<Detection> detected, List<Licence> tags) {
    if (detected.isEmpty() || (tags.isEmpty() && !policy.acceptsDetected())) {
      return List.of();
    }
    List<Problem> problems = new ArrayList<>();
    Set<String> named = tags.stream().flatMap(tag -> keys(tag.tree())).collect(Collectors.toSet());
    Set<String> seen = new HashSet<>();
    for (Detection detection : detected) {
      int line = detection.line();
      if (detection.kind() == Detection.Kind.CUSTOM
          && policy.acceptsDetected()
          && policy.allowed().isPresent()) {
        problems.add(
            Kind.CUSTOM_TERMS.at(
                source,
                line,
                1,
                "these terms are no listed licence, so --allow can't permit them"));
      }
      if (detection.expression().filter(seen::add).isEmpty()) {
        continue;
      }
      ExpressionChecker.Verdict verdict = expressions.check(detection.describe());
      boolean isNamed =
          verdict.tree().stream().flatMap(ProseChecker::keys).allMatch(named::contains);
      if (!tags.isEmpty() && !isNamed) {
        problems.add(
            Kind.UNTAGGED_LICENCE.at(
                source,
                line,
                1,
                "this states " + detection.describe() + ", but the tags say " + joined(tags)));
      }
      if (policy.acceptsDetected()
          && tags.stream().noneMatch(tag -> tag.text().equals(detection.describe()))) {
        verdict.findings().stream()
            .filter(finding -> finding.kind() == Kind.NOT_ALLOWED)
            .forEach(
                finding -> problems.add(finding.kind().at(source, line, 1, finding.message())));
      }
    }
    return problems;
  }

  /** The error for a file that nothing licenses, which says what the file does state. */
  static Problem noLicence(String source, List<Detection> detected) {
    boolean isDefinite = true;
    for (Detection detection : detected) {
      isDefinite &= detection.expression().isPresent();
    }
    Kind kind =
        detected.isEmpty() ? Kind.NO_LICENCE : isDefinite ? Kind.ONLY_DETECTED : Kind.UNCLEAR_TERMS;
    return kind.at(
        source,
        1,
        1,
        (detected.isEmpty()
                ? "no licence"
                : "no licence tag, though it states " + Detection.describeAll(detected))
            + "; add an SPDX-License-Identifier line");
  }

  private static String joined(List<Licence> tags) {
    return tags.stream().map(Licence::text).distinct().collect(Collectors.joining(" and "));
  }

  /** Each licence and exception, such that GPL-2.0+ and gpl-2.0-or-later are the same. */
  private static Stream<String> keys(LicenseExpression tree) {
    return Leaves.of(tree)
        .flatMap(
            leaf -> {
              License license = Leaves.licenseOf(leaf);
              String id = license.id() + (license.orLater() ? "+" : "");
              return leaf instanceof LicenseExpression.With with
                  ? Stream.of(id, with.exception())
                  : Stream.of(id);
            })
        .map(id -> id.toLowerCase(Locale.ROOT).replace("-only", "").replace("-or-later", "+"));
  }
}
