package hashbang.scanner.fix;

import hashbang.scanner.detect.Detection;
import java.util.List;
import java.util.Optional;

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
    boolean statesNone = detected.stream().allMatch(each -> each.expression().isEmpty());
    return statesNone ? license.filter(any -> takesLicense) : Detection.expressionOf(detected);
  }

  boolean isCopyright(String notice) {
    return copyright.equals(Optional.of(notice));
  }
}
