package hashbang.scanner.licenses;

import hashbang.directives.spdx.LicenseExpression;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What was found for one file.
 *
 * @param sidecar the {@code .license} file that was read in its place, if any
 * @param sha1 the file's checksum, or "" if none was asked for
 */
public record FileReport(
    String path,
    Optional<String> sidecar,
    List<Licence> licences,
    List<Notice> notices,
    List<Problem> problems,
    String sha1,
    Instant modified) {
  /** A well-formed licence expression. */
  public record Licence(String text, LicenseExpression tree, int line) {}

  /** A copyright notice. */
  public record Notice(String text, int line) {}
}
