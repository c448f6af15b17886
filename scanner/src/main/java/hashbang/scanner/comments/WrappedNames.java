package hashbang.scanner.comments;

import java.util.regex.Pattern;

/** Tells when a line with no indentation plainly goes on with the name of a notice's holder. */
final class WrappedNames {
  /** A shorter line was not broken for lack of room. */
  private static final int FULL_LINE = 60;

  /** No name starts like this. */
  private static final Pattern TAIL =
      Pattern.compile(
          "(?:(?:Software )?Foundation|Inc|Incorporated|Ltd|Limited|LLC|GmbH|Corp|Corporation|Company|"
              + "Consortium|Institute|University)(?:[.,]|$)|(?:Institute of|of|and|&) (?:the )?\\p{Lu}");

  private static final Pattern FIRST_NAME = Pattern.compile("\\p{Lu}\\p{Ll}++");
  private static final Pattern ONLY_NAMES =
      Pattern.compile("(?:(?:\\p{Lu}[\\p{L}.'-]*+|and|of|for|&|<\\S++),?(?:\\s++|$))++");

  private WrappedNames() {}

  /** Whether a line is two or more words, all of which could be parts of names. */
  static boolean areOnlyNames(String line) {
    return line.indexOf(' ') > 0 && ONLY_NAMES.matcher(line).matches();
  }

  /**
   * Whether {@code names} go on with {@code notice}.
   *
   * @param width the column in which the notice's last line ends
   */
  static boolean continues(String notice, int width, String names) {
    if (!Character.isLetter(notice.charAt(notice.length() - 1))) {
      return false;
    }
    return TAIL.matcher(names).lookingAt()
        || (width >= FULL_LINE
            && FIRST_NAME.matcher(notice.substring(NoticeWords.holderAt(notice))).matches()
            && ONLY_NAMES.matcher(names).matches());
  }
}
