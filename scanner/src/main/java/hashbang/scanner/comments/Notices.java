package hashbang.scanner.comments;

import static java.util.regex.Pattern.CASE_INSENSITIVE;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Collects whole copyright notices from the lines of a file's comments, which come in order. */
final class Notices {
  private static final int MOST_LINES = 40;
  private static final int MOST_LINES_ABOVE = 3;
  private static final int TAB_WIDTH = 8;

  /** A comment that starts this much further right than the notice's is behind some code. */
  private static final int BEHIND_CODE = 5;

  private static final String SIGNS = ";#|*/%!";
  private static final Pattern UNFINISHED =
      Pattern.compile("(?:[,&]|\\b(?:and|AND|of|OF|by|BY|[Tt]he|THE|for))$");
  private static final Pattern HALF_RESERVED =
      Pattern.compile("\\ball(?: rights)?$", CASE_INSENSITIVE);
  private static final Pattern RESERVED =
      Pattern.compile("(?:all )?(?:rights )?reserved\\b", CASE_INSENSITIVE);

  /** A modeline, or the end of another language's comment. */
  private static final Pattern STOP = Pattern.compile("-\\*-|\\*/|-->");

  /** A label, an item of a list, a rule, code, or a note of who did what. */
  private static final Pattern SOMETHING_ELSE =
      Pattern.compile(
          "[\\p{L} -]{1,30}:(?:\\s|$)|[-+=$@]|\\(?\\w[.)]\\s++\\p{Ll}|\\d\\d?[.)]\\s|\\(\\p{Ll}[^@]*+$|"
              + "\\d{4}-\\d\\d-\\d\\d|\\p{L}+(?:ed|en) (?:by|for|from|in|on|to)\\b");

  private final List<Notice> found = new ArrayList<>();
  private @Nullable Open open;
  private boolean hasList;

  /** The latest lines that belong to no notice, by their numbers. */
  private final NavigableMap<Integer, String> above = new TreeMap<>();

  /** Where a line's words start, which tells whether it is indented deeper than another. */
  private record Margin(int commentColumn, int wordColumn, int blanksAfterSigns, int length) {
    static Margin of(String text, int column) {
      int at = 0;
      int wordColumn = column;
      int blanks = 0;
      for (; at < text.length(); at++) {
        char c = text.charAt(at);
        if (SIGNS.indexOf(c) < 0 && !Character.isWhitespace(c)) {
          break;
        }
        int width = c == '\t' ? TAB_WIDTH - (wordColumn - 1) % TAB_WIDTH : 1;
        wordColumn += width;
        blanks = Character.isWhitespace(c) ? blanks + width : 0;
      }
      return new Margin(column, wordColumn, blanks, at);
    }

    boolean isDeeperThan(Margin other) {
      return wordColumn > other.wordColumn && blanksAfterSigns > other.blanksAfterSigns;
    }
  }

  /**
   * A notice that the next line may continue.
   *
   * @param lead the words before it, if they may name its holder
   * @param width the column in which its last line ends
   */
  private record Open(String lead, String text, int line, int endLine, Margin margin, int width) {}

  /** Takes a line's text, or the part of it before its first tag. */
  void line(String text, int line, int column) {
    int start = NoticeWords.start(text);
    // After an item (b), a (c) with no year is the next item.
    hasList |= text.indexOf(')') >= 0 && (text.contains("(b)") || text.contains("(B)"));
    if (start >= 0 && hasList && text.charAt(start) == '(' && !NoticeWords.hasYear(text)) {
      start = -1;
    }
    if (open != null && (start >= 0 || !runOn(open, text, line, column))) {
      close();
    }
    if (start >= 0) {
      Margin margin = Margin.of(text, column);
      String before = text.substring(margin.length, start);
      String lead = before.stripTrailing().endsWith(",") || before.contains(" by ") ? before : "";
      String rest = text.substring(start);
      int end = NoticeWords.end(beforeStop(rest), false);
      keep(
          new Open(lead, upTo(rest, end), line, line, margin, column + text.length()),
          end < rest.length());
    } else if (open == null && text.contains("Copyright")) {
      Margin margin = Margin.of(text, column);
      String word = text.substring(margin.length).strip();
      open =
          isHeading(word) ? new Open("", word, line, line, margin, column + text.length()) : null;
    } else if (open == null) {
      above.put(line, text);
      if (above.size() > MOST_LINES_ABOVE) {
        above.pollFirstEntry();
      }
    }
  }

  /** Takes the value of a copyright tag, which stands in {@code text}. */
  void tag(String value, String text, int line, int column) {
    close();
    int end = beforeStop(value).length();
    if (end > 0) {
      keep(
          new Open(
              "", upTo(value, end), line, line, Margin.of(text, column), column + text.length()),
          end < value.length());
    }
  }

  /** Ends the current notice, as any tag does. */
  void close() {
    if (open != null && !isHeading(open.text)) {
      String lead = open.lead.isEmpty() || NoticeWords.hasHolder(open.text) ? "" : open.lead;
      Notice notice = new Notice(lead + open.text, open.line, open.endLine);
      found.add(above.isEmpty() ? notice : withHolderAbove(notice));
      above.clear();
    }
    open = null;
  }

  /** A notice that names no holder takes in the lines of names right above it. */
  private Notice withHolderAbove(Notice notice) {
    String text = notice.text();
    int line = notice.line();
    for (; above.containsKey(line - 1) && !NoticeWords.hasHolder(notice.text()); line--) {
      String raw = above.getOrDefault(line - 1, "");
      String names = raw.substring(Margin.of(raw, 1).length).strip();
      if (!WrappedNames.areOnlyNames(names)) {
        break;
      }
      text = names + " " + text;
    }
    return new Notice(text, line, notice.endLine());
  }

  List<Notice> finish() {
    close();
    return found;
  }

  private void keep(Open notice, boolean isCut) {
    open = notice;
    if (isCut || notice.endLine - notice.line >= MOST_LINES) {
      close();
    }
  }

  private boolean runOn(Open notice, String text, int line, int column) {
    if (line != notice.endLine + 1 || column >= notice.margin.commentColumn + BEHIND_CODE) {
      return false;
    }
    Margin margin = Margin.of(text, column);
    String next = text.substring(margin.length).stripTrailing();
    if (next.chars().noneMatch(Character::isLetterOrDigit) || next.contains("-*-")) {
      return false;
    }
    boolean hasHolder = NoticeWords.hasHolder(notice.text);
    if (!continues(notice, next, hasHolder, margin.isDeeperThan(notice.margin))) {
      return false;
    }
    int end = NoticeWords.end(beforeStop(next), hasHolder);
    String added = upTo(next, end);
    if (added.isEmpty()) {
      return false;
    }
    keep(
        new Open(
            notice.lead,
            notice.text + " " + added,
            notice.line,
            line,
            notice.margin,
            column + text.length()),
        end < next.length());
    return true;
  }

  private static boolean continues(Open notice, String next, boolean hasHolder, boolean isDeeper) {
    String text = notice.text;
    if (isHeading(text)) {
      return NoticeWords.startsWithYear(next);
    } else if (RESERVED.matcher(next).lookingAt()) {
      return text.endsWith(",") || HALF_RESERVED.matcher(text).find();
    } else if (!hasHolder) {
      return notice.lead.isEmpty() || !text.endsWith(".");
    }
    if (UNFINISHED.matcher(text).find()) {
      return true;
    }
    String names = upTo(next, NoticeWords.end(beforeStop(next), true));
    return (isDeeper || WrappedNames.continues(text, notice.width, names))
        && !SOMETHING_ELSE.matcher(next).lookingAt()
        && !NoticeWords.isSentence(names);
  }

  /** The word alone starts a notice only if the next line starts with a year. */
  private static boolean isHeading(String text) {
    return text.equals("Copyright") || text.equals("Copyright:");
  }

  private static String beforeStop(String text) {
    if (text.indexOf('*') < 0 && text.indexOf('>') < 0) {
      return text;
    }
    Matcher stop = STOP.matcher(text);
    return stop.find() ? text.substring(0, stop.start()) : text;
  }

  /** The text up to {@code end}, less the signs that part it from what follows. */
  static String upTo(String text, int end) {
    int last = end;
    while (end < text.length() && last > 0 && " \t,;-(|".indexOf(text.charAt(last - 1)) >= 0) {
      last--;
    }
    return text.substring(0, last).stripTrailing();
  }
}
