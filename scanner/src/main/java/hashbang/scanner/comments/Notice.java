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

  /**
   * For a line that was taken with no regard to syntax: its text up to the end of the string that
   * it stands in, if that has a year and a holder.
   */
  public Optional<String> withoutCode() {
    String words = text.split("[\"\\\\]|'(?!\\p{L})", 2)[0];
    String notice = Notices.upTo(words, NoticeWords.end(words, false));
    return NoticeWords.hasYear(notice) && NoticeWords.hasHolder(notice)
        ? Optional.of(notice)
        : Optional.empty();
  }
}
