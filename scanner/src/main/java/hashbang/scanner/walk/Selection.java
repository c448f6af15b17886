package hashbang.scanner.walk;

import java.util.List;

/**
 * Which files a walk takes from a folder. A file that is named is always taken.
 *
 * @param everyFile whether to take regular files of every type, and not only Scheme files
 * @param excludes gitignore patterns of what to leave out, relative to each named folder
 */
public record Selection(boolean everyFile, List<String> excludes) {
  /** Copies the patterns. */
  public Selection {
    excludes = List.copyOf(excludes);
  }
}
