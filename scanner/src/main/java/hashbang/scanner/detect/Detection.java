package hashbang.scanner.detect;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Terms that a file states in prose, from {@code line} to {@code endLine}.
 *
 * @param expression the SPDX expression, which only the kind {@link Kind#LICENSE} has
 */
public record Detection(Kind kind, Optional<String> expression, int line, int endLine) {
  /** How definite the terms are. */
  public enum Kind {
    LICENSE("license", "a licence"),
    PUBLIC_DOMAIN("public-domain", "a public-domain dedication"),
    POINTER("pointer", "a pointer to terms elsewhere"),
    CUSTOM("custom", "terms of its own");

    private final String label;
    private final String description;

    Kind(String label, String description) {
      this.label = label;
      this.description = description;
    }

    /** Its name in JSON. */
    public String label() {
      return label;
    }
  }

  /** What the file states, in words that can follow "it states". */
  public String describe() {
    return expression.orElse(kind.description);
  }

  /** Joins the descriptions of {@code detected} with "and", leaving out repeats. */
  public static String describeAll(List<Detection> detected) {
    Set<String> stated = new LinkedHashSet<>();
    for (Detection detection : detected) {
      stated.add(detection.describe());
    }
    return String.join(" and ", stated);
  }
}
