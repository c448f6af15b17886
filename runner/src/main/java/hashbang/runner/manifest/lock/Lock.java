package hashbang.runner.manifest.lock;

import java.util.List;

/**
 * What a lock file says.
 *
 * @param jars in class-path order
 * @param manifest a line of text for each value that the jars were resolved from
 */
public record Lock(List<Pin> jars, List<String> manifest) {
  /**
   * One jar.
   *
   * @param coordinates {@code group:artifact:extension[:classifier]:version}
   * @param sha256 in lower-case hexadecimal
   * @param line where it stands in the file, or 0 if it has yet to be written
   */
  public record Pin(String coordinates, String sha256, int line) {
    /** Each part becomes part of a path in the local repository, which it must not climb out of. */
    public boolean hasSoundCoordinates() {
      String[] parts = coordinates.split(":", -1);
      boolean sound = parts.length == 4 || parts.length == 5;
      for (String part : parts) {
        sound &= !part.isEmpty() && !part.startsWith(".");
      }
      for (int i = 0; i < coordinates.length(); i++) {
        char c = coordinates.charAt(i);
        sound &= Character.isLetterOrDigit(c) || ":._-+~@=".indexOf(c) >= 0;
      }
      return sound;
    }
  }
}
