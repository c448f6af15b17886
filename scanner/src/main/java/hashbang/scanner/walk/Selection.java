package hashbang.scanner.walk;

import java.util.List;

/**
 * Which files a walk takes from a folder. A file that is named is always taken.
 *
 * @param everyFile whether to take regular files of every type, and not only Scheme files
 * @param excludes gitignore patterns of what to leave out, relative to each named folder
 */
public record Selection(boolean everyFile, List<String> excludes) {
  /**
   * Copies the patterns.
   *
   * @throws IllegalArgumentException if no path could fit one of them
   */
  public Selection {
    excludes = List.copyOf(excludes);
    for (String pattern : excludes) {
      if (!Excludes.isValid(pattern)) {
        throw new IllegalArgumentException(
            "no path can fit '" + pattern + "', which is read as a line of a .gitignore");
      }
    }
  }
}
