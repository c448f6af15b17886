package hashbang.scanner.licenses;

import java.util.Optional;

/**
 * What a scan demands of each file.
 *
 * @param allowed the licences that will do; any will if it is absent
 * @param acceptsDetected whether a licence that is stated in prose counts as a tag
 * @param checksReuse whether the project must comply with REUSE 3.3 in full
 */
public record Policy(Optional<AllowList> allowed, boolean acceptsDetected, boolean checksReuse) {
  /**
   * Whether {@code file} has a well-formed expression, or a detected licence that counts as one.
   */
  boolean licenses(FileReport file) {
    return !file.licences().isEmpty() || (acceptsDetected && !file.detectedLicences().isEmpty());
  }
}
