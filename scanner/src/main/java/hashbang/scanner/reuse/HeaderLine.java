package hashbang.scanner.reuse;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The licence expression or the notice on one line of any language, and its offset there. */
record HeaderLine(boolean isLicence, String text, int offset) {
  private static final String LICENCE = "SPDX-License-Identifier:";
  private static final Pattern FIRST_WORD = Pattern.compile("SPDX-[\\w-]{1,64}:|Copyright|©");
  private static final Pattern NOTICE =
      Pattern.compile("(SPDX-(?:File|Snippet)CopyrightText:)|Copyright(?:\\s|©|\\([Cc]\\))|©");

  /** What closes a comment, or an element of markup, in some language. Longer ones come first. */
  private static final List<String> CLOSERS =
      List.of(
          "--%>",
          "--}}", "\" />", "' />", "] ::", "\"/>", "'/>", "]::", "-->", "\">", "'>", "*/", "*#",
          "=#", "*)", ":)", "'/", "-/", "#}", "}");

  /** A line holds one thing, and a notice takes all that follows it. */
  static Optional<HeaderLine> read(String line) {
    Matcher first = FIRST_WORD.matcher(line);
    if (!first.find()) {
      return Optional.empty();
    }
    // The right side of a box mirrors its left.
    String side = new StringBuilder(line.substring(0, first.start()).strip()).reverse().toString();
    String text = line.endsWith(side) ? line.substring(0, line.length() - side.length()) : line;
    Matcher notice = NOTICE.matcher(text);
    if (notice.find()) {
      return Optional.of(value(false, text, notice.start(1) >= 0 ? notice.end() : notice.start()));
    }
    int tag = text.indexOf(LICENCE);
    return tag < 0 ? Optional.empty() : Optional.of(value(true, text, tag + LICENCE.length()));
  }

  private static HeaderLine value(boolean isLicence, String line, int from) {
    String value = line.substring(from).stripLeading();
    int offset = line.length() - value.length();
    value = value.stripTrailing();
    int end = value.length();
    for (int i = 0; i < CLOSERS.size(); ) {
      String closer = CLOSERS.get(i++);
      if (value.startsWith(closer, end - closer.length())) {
        end -= closer.length();
        i = 0;
      }
    }
    return new HeaderLine(isLicence, value.substring(0, end).stripTrailing(), offset);
  }
}
