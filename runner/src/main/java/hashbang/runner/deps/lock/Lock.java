package hashbang.runner.deps.lock;

import hashbang.runner.script.Coordinates;
import java.util.List;

/**
 * What a lock file says.
 *
 * @param jars in class-path order
 * @param manifest a line of text for each value that the jars were resolved from
 */
public record Lock(List<Pin> jars, List<String> manifest) {
  /**
   * One locked jar.
   *
   * @param sha256 in lower-case hexadecimal
   * @param line where it stands in the file, or 0 if it has yet to be written
   */
  public record Pin(Coordinates coordinates, String sha256, int line) {}
}
