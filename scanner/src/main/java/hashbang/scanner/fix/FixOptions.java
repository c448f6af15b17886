package hashbang.scanner.fix;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.ExpressionChecker;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What the user wants added.
 *
 * @param license the expression for files that don't state their own
 * @param copyright the notice for files that have none
 * @param asDirective whether to write directives, and not comments
 */
public record FixOptions(
    Optional<String> license, Optional<String> copyright, boolean asDirective) {
  /**
   * The expression for an untagged file that states {@code detected}, if there is no doubt.
   *
   * @param takesLicense whether the file gets {@link #license} if it states no listed licence
   */
  Optional<String> expressionFor(List<Detection> detected, boolean takesLicense) {
    List<String> stated =
        detected.stream().flatMap(each -> each.expression().stream()).distinct().toList();
    if (stated.isEmpty()) {
      return takesLicense ? license : Optional.empty();
    } else if (detected.stream().anyMatch(each -> each.kind() != Detection.Kind.LICENSE)) {
      return Optional.empty();
    }
    return Optional.of(
        stated.size() == 1
            ? stated.get(0)
            : stated.stream().map(FixOptions::asTerm).collect(Collectors.joining(" AND ")));
  }

  boolean isCopyright(String notice) {
    return copyright.equals(Optional.of(notice));
  }

  /** AND binds tighter than OR. */
  private static String asTerm(String expression) {
    return ExpressionChecker.parseWellFormed(expression) instanceof LicenseExpression.Or
        ? "(" + expression + ")"
        : expression;
  }
}
