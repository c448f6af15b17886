package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.directives.spdx.LicenseExpression.With;
import hashbang.directives.spdx.MalformedExpressionException;
import hashbang.scanner.spdx.SpdxList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The licences given to {@code --allow}. */
public final class AllowList {
  private final Set<String> allowed = new HashSet<>();

  /** Each entry is a licence, alone or {@code WITH} an exception. A bare exception adds nothing. */
  public AllowList(List<String> entries) {
    for (String entry : entries) {
      if (SpdxList.get().exceptions().find(entry.strip()).isEmpty()) {
        allowed.add(key(parse(entry)));
      }
    }
  }

  /** Whether a work under {@code tree} can be used under allowed licences alone. */
  public boolean satisfies(LicenseExpression tree) {
    if (tree instanceof LicenseExpression.And all) {
      return all.terms().stream().allMatch(this::satisfies);
    } else if (tree instanceof LicenseExpression.Or any) {
      return any.terms().stream().anyMatch(this::satisfies);
    }
    if (tree instanceof With with && with.isAddition()) {
      return allowed.contains(key(tree)); // Unlisted text may add conditions.
    }
    // An exception only adds permissions, and "or later" includes the version that it names.
    License license = Leaves.licenseOf(tree);
    String alone = key(license);
    return allowed.contains(key(tree))
        || allowed.contains(alone)
        || allowed.contains(alone.replace("+", ""));
  }

  private static LicenseExpression parse(String entry) {
    LicenseExpression tree;
    try {
      tree = LicenseExpression.parse(entry);
    } catch (MalformedExpressionException e) {
      throw new IllegalArgumentException("'" + entry + "' is a " + e.getMessage(), e);
    }
    if (!(tree instanceof License || tree instanceof With)) {
      throw new IllegalArgumentException(
          "'" + entry + "' is more than one licence; separate them with commas");
    }
    for (ExpressionChecker.Finding finding : ExpressionChecker.checkIds(tree)) {
      if (finding.kind() == Problem.Kind.UNKNOWN_ID) {
        throw new IllegalArgumentException(finding.message());
      }
    }
    return tree;
  }

  /** The old and the new spelling of a GNU licence have one key: GPL-2.0+ and GPL-2.0-or-later. */
  private static String key(LicenseExpression leaf) {
    License license = Leaves.licenseOf(leaf);
    String id = (license.id() + (license.orLater() ? "+" : "")).toLowerCase(Locale.ROOT);
    String key =
        license.isReference() ? id : id.replaceFirst("-only$", "").replaceFirst("-or-later$", "+");
    return leaf instanceof With with ? key + " " + with.exception().toLowerCase(Locale.ROOT) : key;
  }
}
