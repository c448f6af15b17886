package hashbang.scanner.licenses;

import hashbang.directives.manifest.Manifest;
import hashbang.directives.spdx.LicenseExpression;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What was found for one file.
 *
 * @param sidecar the {@code .license} file that was read in its place, if any
 * @param tagged whether it has a licence tag, well-formed or not, or a REUSE.toml or dep5 gives one
 * @param overridden whether a REUSE.toml speaks in its place, so that nothing in it counts
 * @param detected the terms that it states in prose
 * @param sha1 the file's checksum, or "" if none was asked for
 */
public record FileReport(
    SourceFile source,
    Optional<String> sidecar,
    boolean tagged,
    boolean overridden,
    List<Licence> licences,
    List<Detection> detected,
    List<Notice> notices,
    List<Manifest> manifests,
    List<Problem> problems,
    String sha1,
    Instant modified) {
  /** The path as it is shown. */
  public String path() {
    return source.name();
  }

  /** Whether its manifest names a dependency or a jar. */
  public boolean namesJars() {
    return manifests.stream()
        .flatMap(lines -> lines.entries().stream())
        .anyMatch(
            entry ->
                entry.key() == Manifest.Key.DEPENDENCIES
                    || (entry.key() == Manifest.Key.CLASS_PATH
                        && entry.value().matches("(?i).*\\.jar")));
  }

  /** This report with further problems. */
  public FileReport plus(List<Problem> more) {
    List<Problem> all = Stream.concat(problems.stream(), more.stream()).toList();
    return new FileReport(
        source,
        sidecar,
        tagged,
        overridden,
        licences,
        detected,
        notices,
        manifests,
        all,
        sha1,
        modified);
  }

  /** The expressions of the licences that it states in prose, each once. */
  public List<String> detectedLicences() {
    return detected.stream().flatMap(each -> each.expression().stream()).distinct().toList();
  }

  /** The same, parsed. */
  public List<LicenseExpression> detectedTrees() {
    return detectedLicences().stream().map(ExpressionChecker::parseWellFormed).toList();
  }

  /**
   * A well-formed licence expression.
   *
   * @param from the REUSE.toml or dep5 that {@code line} is in, unless it is the file's own
   */
  public record Licence(String text, LicenseExpression tree, int line, Optional<String> from) {}
}
