package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What was found for one file.
 *
 * @param sidecar the {@code .license} file that was read in its place, if any
 * @param tagged whether it has a licence tag, well-formed or not
 * @param detected the terms that it states in prose
 * @param sha1 the file's checksum, or "" if none was asked for
 */
public record FileReport(
    SourceFile source,
    Optional<String> sidecar,
    boolean tagged,
    List<Licence> licences,
    List<Detection> detected,
    List<Notice> notices,
    List<Problem> problems,
    String sha1,
    Instant modified) {
  /** The path as it is shown. */
  public String path() {
    return source.name();
  }

  /** A well-formed licence expression. */
  public record Licence(String text, LicenseExpression tree, int line) {}

  /** A copyright notice. */
  public record Notice(String text, int line, int endLine) {}
}
