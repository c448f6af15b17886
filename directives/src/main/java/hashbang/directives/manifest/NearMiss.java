package hashbang.directives.manifest;

import hashbang.reader.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A line that starts with something like a manifest key.
 *
 * @param typed what stands for the key, with its colon if it has one
 * @param values the rest of the line
 * @param isEveryday whether a remark could well start this way, as with {@code repository:}
 */
record NearMiss(Manifest.Key key, String typed, String values, boolean isEveryday) {
  /** With a letter changed, a shorter name is too soon another word. */
  private static final int SHORTEST_WITH_TYPO = 6;

  private static final List<Name> NAMES = names();

  /** One way to name a key, in lower case and with no hyphen. */
  private record Name(Manifest.Key key, String letters, boolean isSingular) {}

  /** Looks at the first two words of a line that is no manifest line, and then at the first. */
  static @Nullable NearMiss in(String line) {
    int first = endOfWord(line, 0);
    int second = first > 0 && line.startsWith(" ", first) ? endOfWord(line, first + 1) : first;
    NearMiss miss = second > first + 1 ? at(line, second, true) : null;
    return miss != null ? miss : at(line, first, false);
  }

  /** Whether the values leave no doubt that a manifest line was meant. */
  boolean isBeyondDoubt() {
    return ValueShapes.fit(key, values, typed.endsWith(":"), isEveryday);
  }

  String message() {
    String problem =
        typed.replace(':', ' ').strip().equals(key.word())
            ? key.word() + "' needs a colon straight after it"
            : typed + "' is not a manifest key";
    return "'" + problem + "; did you mean '" + key.word() + ":'?";
  }

  private static @Nullable NearMiss at(String line, int end, boolean isTwoWords) {
    String letters = letters(line.substring(0, end));
    for (Name name : NAMES) {
      boolean allowsTypo = name.letters().length() >= SHORTEST_WITH_TYPO && !isTwoWords;
      if (allowsTypo ? Spelling.isNear(name.letters(), letters) : name.letters().equals(letters)) {
        String rest = line.substring(end).stripLeading();
        boolean hasSign = rest.startsWith(":") || rest.startsWith("=");
        int cut = hasSign ? line.length() - rest.length() + 1 : end;
        return new NearMiss(
            name.key(),
            line.substring(0, cut),
            line.substring(cut),
            name.isSingular() || isTwoWords);
      }
    }
    return null;
  }

  private static List<Name> names() {
    List<Name> names = new ArrayList<>();
    for (Manifest.Key key : Manifest.Key.values()) {
      List<String> words = new ArrayList<>(key.otherWords);
      words.add(0, key.word());
      for (String word : words) {
        String letters = letters(word);
        names.add(new Name(key, letters, false));
        if (letters.endsWith("ies")) {
          names.add(new Name(key, letters.substring(0, letters.length() - 3).concat("y"), true));
        } else if (letters.endsWith("s")) {
          names.add(new Name(key, letters.substring(0, letters.length() - 1), true));
        }
      }
    }
    return names;
  }

  private static int endOfWord(String line, int from) {
    int end = from;
    while (end < line.length()
        && (Character.isLetter(line.charAt(end)) || "-_".indexOf(line.charAt(end)) >= 0)) {
      end++;
    }
    return end;
  }

  private static String letters(String words) {
    return words.toLowerCase(Locale.ROOT).replace("-", "").replace("_", "").replace(" ", "");
  }
}
