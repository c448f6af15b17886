package hashbang.scanner.comments;

import hashbang.scanner.comments.Statements.MistypedTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Collects what was meant as a tag and is none, and passes over prose about tags. */
final class MistypedTags {
  private static final int MOST_WORDS = 3;

  /** A name in quotes is only mentioned. */
  private static final Pattern START = Pattern.compile("(?i)(?<![\\w\"'`/-])s(?:pd|dp)x");

  private static final Pattern WORD = Pattern.compile("[-_\\s\\p{Pd}]{0,3}+\\p{L}{1,30}+");
  private static final Pattern WORD_SIGN = Pattern.compile("[\\p{L}\\p{Nd}]");
  private static final Pattern SEPARATOR = Pattern.compile("\\s*+(?:(:)|[=;-])?\\s*+");
  private static final String ID = "\\(*+(?=[\\w.-]*[A-Z\\d])\\w[\\w.+-]*+\\)*+";
  private static final Pattern EXPRESSION =
      Pattern.compile(ID + "(?:\\s++(?i:or|and|with)\\s++" + ID + ")*+\\W*+$");
  private static final Pattern NOTICE = Pattern.compile("(?i)\\d{4}|©|\\(c\\)|copyright\\b");

  private final List<MistypedTag> found = new ArrayList<>();

  void line(String text, int line, int column) {
    if (!mayHoldOne(text)) {
      return;
    }
    for (Matcher start = START.matcher(text); start.find(); ) {
      int from = start.start();
      int end = nameEnd(text, from, start.end());
      String name = text.substring(from, end);
      Optional<String> meant = TagNames.meantBy(name);
      boolean hasColon = text.startsWith(":", end);
      if (meant.isPresent()
          && !(hasColon && name.equals(meant.get()))
          && isUsedAsTag(text, from, end, meant.get())) {
        found.add(new MistypedTag(hasColon ? name + ":" : name, meant.get(), line, column + from));
        return;
      }
    }
  }

  List<MistypedTag> finish() {
    return found;
  }

  /** A quick test that nearly every line fails, and so does one with a single correct tag. */
  private static boolean mayHoldOne(String text) {
    int at = text.indexOf("PDX") - 1;
    boolean isCorrect =
        (text.startsWith(TagNames.LICENCE + ":", at) || text.startsWith(TagNames.NOTICE + ":", at))
            && text.indexOf("PDX", at + 2) < 0;
    return (text.contains("PDX") && !isCorrect) || text.contains("pdx") || text.contains("SDPX");
  }

  /** The end of the longest run of words that is near a tag's name, or else {@code at}. */
  private static int nameEnd(String text, int from, int at) {
    int end = at;
    Matcher word = WORD.matcher(text).region(at, text.length());
    for (int count = 0; count < MOST_WORDS && word.lookingAt(); count++) {
      int next = word.end();
      end = TagNames.meantBy(text.substring(from, next)).isPresent() ? next : end;
      word.region(next, text.length());
    }
    return end;
  }

  /** A tag starts its line, has a colon, and has a value of its kind. Prose has one at most. */
  private static boolean isUsedAsTag(String text, int from, int end, String meant) {
    Matcher separator = SEPARATOR.matcher(text).region(end, text.length());
    if (!separator.lookingAt() || separator.end() == text.length()) {
      return false;
    }
    boolean startsLine = !WORD_SIGN.matcher(text).region(0, from).find();
    boolean hasColon = separator.start(1) >= 0;
    Pattern value = meant.equals(TagNames.LICENCE) ? EXPRESSION : NOTICE;
    return value.matcher(text).region(separator.end(), text.length()).lookingAt()
        ? startsLine || hasColon
        : startsLine && hasColon && !text.startsWith(" ", from + "SPDX".length());
  }
}
