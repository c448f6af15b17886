package hashbang.scanner.comments;

import java.util.Optional;

/**
 * A copyright notice.
 *
 * @param from the REUSE.toml or dep5 that the lines are in, unless it is the file's own
 */
public record Notice(String text, int line, int endLine, Optional<String> from) {
  /** One of the file's own. */
  public Notice(String text, int line, int endLine) {
    this(text, line, endLine, Optional.empty());
  }
}
