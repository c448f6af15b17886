package hashbang.scanner.reuse;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A pattern of paths. It is no regular expression, since many stars would make one backtrack. */
final class Glob {
  private static final int WITHIN_NAME = -1;
  private static final int ANYTHING = -2;
  private static final int ONE_CHARACTER = -3;

  /** Code points, and the wildcards above. */
  private final int[] parts;

  /** The text before the first wildcard, which rules out most paths at once. */
  private final String start;

  private Glob(int[] parts) {
    this.parts = parts;
    this.start = new String(parts, 0, (int) Arrays.stream(parts).takeWhile(c -> c >= 0).count());
  }

  /** In REUSE.toml, one star stays within a name. Two match anything, with a slash after them. */
  static Glob ofToml(String pattern) {
    int[] text = pattern.codePoints().toArray();
    IntStream.Builder parts = IntStream.builder();
    for (int i = 0; i < text.length; ) {
      int c = text[i++];
      if (c == '\\' && i < text.length) {
        parts.add(text[i++]);
      } else if (c != '*') {
        parts.add(c);
      } else if (i == text.length || text[i] != '*') {
        parts.add(WITHIN_NAME);
      } else {
        while (i < text.length && (text[i] == '*' || text[i] == '/')) {
          i++;
        }
        parts.add(ANYTHING);
      }
    }
    return new Glob(parts.build().toArray());
  }

  /**
   * In dep5, a star matches anything, and a question mark one character.
   *
   * @throws IllegalArgumentException if a backslash escapes something else
   */
  static Glob ofDep5(String pattern) {
    int[] text = pattern.codePoints().toArray();
    IntStream.Builder parts = IntStream.builder();
    for (int i = 0; i < text.length; ) {
      int c = text[i++];
      if (c != '\\') {
        parts.add(c == '*' ? ANYTHING : c == '?' ? ONE_CHARACTER : c);
      } else if (i < text.length && "\\*?".indexOf(text[i]) >= 0) {
        parts.add(text[i++]);
      } else {
        throw new IllegalArgumentException(
            "in '" + pattern + "', a backslash must be followed by *, ? or another backslash");
      }
    }
    return new Glob(parts.build().toArray());
  }

  /** Whether all of {@code path}, which has slashes between its names, fits. */
  boolean matches(String path) {
    if (!path.startsWith(start)) {
      return false;
    }
    int[] text = path.codePoints().toArray();
    // Whether the parts so far can match the first i characters.
    boolean[] reached = new boolean[text.length + 1];
    reached[0] = true;
    for (int part : parts) {
      if (part == ANYTHING || part == WITHIN_NAME) {
        for (int i = 0; i < text.length; i++) {
          reached[i + 1] |= reached[i] && (part == ANYTHING || text[i] != '/');
        }
      } else {
        for (int i = text.length - 1; i >= 0; i--) {
          reached[i + 1] = reached[i] && (part == ONE_CHARACTER || part == text[i]);
        }
        reached[0] = false;
      }
    }
    return reached[text.length];
  }
}
