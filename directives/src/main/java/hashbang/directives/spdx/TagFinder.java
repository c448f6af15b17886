package hashbang.directives.spdx;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds a tag or a notice anywhere in a line, as REUSE does, but not in quotes or in prose. */
final class TagFinder {
  static final String LICENSE = "License-Identifier";
  static final String COPYRIGHT = "FileCopyrightText";

  private static final String PREFIX = "SPDX-";
  private static final String WORD = "Copyright";

  /** After "Copyright" at the start of a line, these are a heading or a sentence, not a name. */
  private static final Set<String> PROSE =
      Set.of(
          "assignment",
          "disclaimer",
          "header",
          "holder",
          "holders",
          "information",
          "law",
          "notice",
          "notices",
          "owner",
          "owners",
          "statement");

  private TagFinder() {}

  static Optional<SpdxTag> find(String text) {
    boolean mayBeTag = text.contains(PREFIX);
    if (!mayBeTag && !text.contains(WORD) && text.indexOf('©') < 0) {
      return Optional.empty();
    }
    int lastQuote = text.lastIndexOf('"');
    int notice = -1;
    boolean quoted = false;
    boolean afterWords = false;
    for (int i = 0; i < text.length() && (mayBeTag || notice < 0); i++) {
      char c = text.charAt(i);
      if (c == '"') {
        quoted = !quoted && i < lastQuote;
      } else if (!quoted && (c == 'S' || c == 'C' || c == '©') && startsWord(text, i)) {
        int colon = tagEnd(text, i);
        if (colon >= 0) {
          return Optional.of(tagged(text.substring(i + PREFIX.length(), colon), text, colon + 1));
        }
        notice = notice < 0 && isNotice(text, i, afterWords) ? i : notice;
      }
      afterWords |= Character.isLetterOrDigit(c);
    }
    return notice < 0 ? Optional.empty() : Optional.of(tagged(COPYRIGHT, text, notice));
  }

  private static boolean startsWord(String text, int at) {
    char before = at == 0 ? ' ' : text.charAt(at - 1);
    return !Character.isLetterOrDigit(before)
        && "`'\"".indexOf(before) < 0
        && !(before == '-' && at > 1 && Character.isLetter(text.charAt(at - 2)));
  }

  /** The offset of the colon of the tag at {@code at}, or -1 if there is no tag. */
  private static int tagEnd(String text, int at) {
    int name = at + PREFIX.length();
    if (!text.startsWith(PREFIX, at)) {
      return -1;
    }
    int end = name;
    while (end < text.length()
        && end - name < 64
        && (Character.isLetter(text.charAt(end)) || text.charAt(end) == '-')) {
      end++;
    }
    return end > name && text.startsWith(":", end) ? end : -1;
  }

  private static SpdxTag tagged(String tag, String text, int from) {
    int start = skipSpace(text, from);
    // An expression holds no semicolon, so one starts a comment.
    int comment = tag.equals(LICENSE) ? text.indexOf(';', start) : -1;
    return new SpdxTag(
        tag, text.substring(start, comment < 0 ? text.length() : comment).stripTrailing(), start);
  }

  /** A sign or a year makes a notice anywhere. A name alone makes one only at a line's start. */
  private static boolean isNotice(String text, int at, boolean afterWords) {
    boolean isSign = text.charAt(at) == '©';
    if (!isSign && !text.startsWith(WORD, at)) {
      return false;
    }
    int end = at + (isSign ? 1 : WORD.length());
    int next = skipSpace(text, text.startsWith(":", end) ? end + 1 : end);
    if (next == text.length()) {
      return false;
    }
    boolean signFollows = text.charAt(next) == '©' || text.regionMatches(true, next, "(c)", 0, 3);
    if (signFollows || isYear(text, next)) {
      return true;
    }
    int wordEnd = next;
    while (wordEnd < text.length() && Character.isLetter(text.charAt(wordEnd))) {
      wordEnd++;
    }
    String word = text.substring(next, wordEnd);
    boolean mayBeName =
        !Character.isLowerCase(text.charAt(next)) || word.equals("the") || word.equals("by");
    return !afterWords && next > end && mayBeName && !PROSE.contains(word.toLowerCase(Locale.ROOT));
  }

  private static boolean isYear(String text, int at) {
    return at + 4 <= text.length()
        && text.substring(at, at + 4).chars().allMatch(Character::isDigit);
  }

  private static int skipSpace(String text, int from) {
    int i = from;
    while (i < text.length() && Character.isWhitespace(text.charAt(i))) {
      i++;
    }
    return i;
  }
}
