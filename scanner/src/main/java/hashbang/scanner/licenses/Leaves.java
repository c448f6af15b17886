package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.directives.spdx.LicenseExpression.With;
import java.util.stream.Stream;

/** Takes a licence expression apart into the licences that it joins with AND and OR. */
public final class Leaves {
  private Leaves() {}

  /** The single licences in {@code tree}, each with its exception if it has one. */
  public static Stream<LicenseExpression> of(LicenseExpression tree) {
    if (tree instanceof LicenseExpression.And all) {
      return all.terms().stream().flatMap(Leaves::of);
    }
    return tree instanceof LicenseExpression.Or any
        ? any.terms().stream().flatMap(Leaves::of)
        : Stream.of(tree);
  }

  /** The licence of a leaf, without its exception. */
  public static License licenseOf(LicenseExpression leaf) {
    return leaf instanceof With with ? with.license() : (License) leaf;
  }
}
