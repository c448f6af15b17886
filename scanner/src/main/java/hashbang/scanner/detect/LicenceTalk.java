package hashbang.scanner.detect;

import hashbang.scanner.words.DataFile;
import hashbang.scanner.words.Words;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Tells whether comments name a licence or speak of licensing at all. It shares none of the rules
 * for sentences, so that a gap in those can't get a file a tag that it contradicts.
 */
public final class LicenceTalk {
  private static final Pattern GAP = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern TALK =
      Pattern.compile(
          DataFile.entries("talk.txt").stream()
              .map(DataFile.Entry::value)
              .collect(Collectors.joining("|", "(?:(?<![a-z0-9])(?! )|(?![ -~]))(?:", ")")));

  private String above = "";
  private int found;

  /** Takes the part of line {@code number} that is inside a comment or a directive. */
  public void line(String text, int number) {
    // A phrase may be wrapped, so each line is read with the one above it.
    if (found == 0 && speaks(above + " " + text)) {
      found = speaks(text) ? number : number - 1;
    }
    above = text;
  }

  /** The first line that speaks of licensing. */
  public OptionalInt finish() {
    return found == 0 ? OptionalInt.empty() : OptionalInt.of(found);
  }

  private static boolean speaks(String text) {
    Words words = Words.of(text);
    return TALK.matcher(GAP.matcher(text.toLowerCase(Locale.ROOT)).replaceAll(" ").strip()).find()
        || LicenceNames.ALL.in(words, 0, words.size()).stream()
            .anyMatch(LicenceTalk::isUnmistakable);
  }

  /** Many ids are also the names of programs, as Tcl/Tk is, so talk.txt has those that count. */
  private static boolean isUnmistakable(LicenceNames.Name name) {
    return name.to() - name.from() > 1
        && (name.sort() == LicenceNames.Sort.FAMILY
            || (name.sort() == LicenceNames.Sort.LICENCE && name.meaning().contains(".")));
  }
}
