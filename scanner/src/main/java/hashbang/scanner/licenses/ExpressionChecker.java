package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.directives.spdx.LicenseExpression.With;
import hashbang.directives.spdx.MalformedExpressionException;
import hashbang.scanner.licenses.Problem.Kind;
import hashbang.scanner.spdx.SpdxIds;
import hashbang.scanner.spdx.SpdxList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Checks licence expressions against the grammar, the SPDX lists and {@code --allow}. */
public final class ExpressionChecker {
  private final Optional<AllowList> allowed;

  /** A tree has thousands of files, and few expressions. */
  private final Map<String, Verdict> verdicts = new ConcurrentHashMap<>();

  /** A problem at an offset in an expression. */
  record Finding(Kind kind, int offset, String message) {}

  /** The tree is absent if the expression is malformed. */
  record Verdict(Optional<LicenseExpression> tree, List<Finding> findings) {}

  ExpressionChecker(Optional<AllowList> allowed) {
    this.allowed = allowed;
  }

  /** Parses an expression that the detector made, or that has been checked. */
  public static LicenseExpression parseWellFormed(String expression) {
    try {
      return LicenseExpression.parse(expression);
    } catch (MalformedExpressionException e) {
      throw new IllegalStateException("this expression should be well-formed: " + expression, e);
    }
  }

  /** The error that a tag with {@code expression} would draw. */
  public static Optional<String> errorIn(String expression) {
    return new ExpressionChecker(Optional.empty())
        .check(expression).findings().stream()
            .filter(finding -> finding.kind() != Problem.Kind.DEPRECATED_ID)
            .map(Finding::message)
            .findFirst();
  }

  Verdict check(String expression) {
    Verdict known = verdicts.get(expression);
    return known != null ? known : verdicts.computeIfAbsent(expression, this::judge);
  }

  /** What is wrong with the ids in {@code tree}. */
  static List<Finding> checkIds(LicenseExpression tree) {
    SpdxList list = SpdxList.get();
    List<Finding> findings = new ArrayList<>();
    for (LicenseExpression leaf : Leaves.of(tree).toList()) {
      License license = Leaves.licenseOf(leaf);
      if (!license.isReference()) {
        checkId(license.id(), license.offset(), list.licences(), "licence")
            .ifPresent(findings::add);
      }
      if (leaf instanceof With with && !with.isAddition()) {
        checkId(with.exception(), with.offset(), list.exceptions(), "exception")
            .ifPresent(findings::add);
      }
    }
    return findings;
  }

  private Verdict judge(String expression) {
    try {
      LicenseExpression tree = LicenseExpression.parse(expression);
      List<Finding> findings = checkIds(tree);
      if (allowed.isPresent() && !allowed.get().satisfies(tree)) {
        findings.add(
            new Finding(
                Kind.NOT_ALLOWED,
                0,
                "'" + expression + "' is not allowed: no choice that it offers is within --allow"));
      }
      return new Verdict(Optional.of(tree), findings);
    } catch (MalformedExpressionException e) {
      return new Verdict(
          Optional.empty(), List.of(new Finding(Kind.MALFORMED, e.offset(), e.getMessage())));
    }
  }

  private static Optional<Finding> checkId(String id, int offset, SpdxIds ids, String noun) {
    Optional<SpdxIds.Id> listed = ids.find(id);
    if (listed.isEmpty()) {
      String problem = "'" + id + "' is not on the SPDX " + noun + " list; ";
      return Optional.of(new Finding(Kind.UNKNOWN_ID, offset, problem + advice(id, ids)));
    }
    if (!listed.get().deprecated()) {
      return Optional.empty();
    }
    String name = listed.get().name();
    String advice =
        ids.find(name + "-only").isPresent()
            ? "write " + name + "-only or " + name + "-or-later"
            : "see https://spdx.org/licenses/" + name + ".html";
    return Optional.of(
        new Finding(Kind.DEPRECATED_ID, offset, "'" + id + "' is deprecated; " + advice));
  }

  /** What to write in place of {@code id}, which is not among {@code ids}. */
  private static String advice(String id, SpdxIds ids) {
    SpdxList list = SpdxList.get();
    boolean wantsLicence = ids == list.licences();
    String word = id.toLowerCase(Locale.ROOT);
    String own =
        wantsLicence
            ? "for a licence of your own, write LicenseRef-NAME"
            : "for an addition of your own, write AdditionRef-NAME";
    if (!wantsLicence && (word.equals("none") || word.equals("noassertion"))) {
      return "if there is no exception, leave out WITH";
    } else if (word.equals("none")) {
      return "it says that there is no licence, so choose one; " + own;
    } else if (word.equals("noassertion")) {
      return "it says that the licence is not known, so find it out and name it";
    } else if (wantsLicence && word.equals("later")) {
      return "for 'or later', end the id before it in -or-later or +";
    } else if (wantsLicence
        && (word.startsWith("additionref-") || list.exceptions().find(id).isPresent())) {
      return "it is an exception, so put it after WITH";
    } else if (!wantsLicence && list.licences().find(id).isPresent()) {
      return "it is a licence, so join it with AND or OR";
    }
    List<String> nearest = ids.nearest(id);
    return nearest.isEmpty() ? own : "the nearest is " + String.join(" or ", nearest);
  }
}
