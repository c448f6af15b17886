package hashbang.directives.emacs;

import hashbang.directives.editor.Setting;
import java.util.Locale;
import java.util.Optional;

/** Reads {@code name: value} pairs, where a value is one Emacs Lisp datum, kept as written. */
final class VariableReader {
  private static final String ENDS_NAME = "[];\"'?()\\ \t\n";
  private static final String ENDS_ATOM = "\"';()[]#`,";
  private static final int MALFORMED = -1;
  private static final int UNFINISHED = -2;

  private final String text;
  private int index;
  private boolean unfinished;

  VariableReader(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return index == text.length();
  }

  /** Whether the last pair failed only because the text ended before its value did. */
  boolean isUnfinished() {
    return unfinished;
  }

  /** Reads a pair and the separators after it. Returns nothing if the text is malformed. */
  Optional<Setting> next() {
    int nameEnd = index;
    while (nameEnd < text.length() && ENDS_NAME.indexOf(text.charAt(nameEnd)) < 0) {
      nameEnd++;
    }
    // A name can hold colons: the last one that could end it does.
    int colon = skip(nameEnd, " \t");
    if (!text.startsWith(":", colon)) {
      colon = text.lastIndexOf(':', nameEnd - 1);
      nameEnd = colon;
    }
    int valueStart = skip(colon + 1, " \t\n");
    int valueEnd = nameEnd <= index ? MALFORMED : datumEnd(valueStart);
    unfinished = valueEnd == UNFINISHED;
    if (unfinished || valueEnd == MALFORMED) {
      return Optional.empty();
    }
    String name = text.substring(index, nameEnd);
    index = skip(valueEnd, " \t;");
    // These two are the only names that Emacs takes in any case.
    boolean anyCase = name.equalsIgnoreCase("mode") || name.equalsIgnoreCase("coding");
    return Optional.of(
        new Setting(
            anyCase ? name.toLowerCase(Locale.ROOT) : name,
            Optional.of(text.substring(valueStart, valueEnd))));
  }

  private int datumEnd(int from) {
    int depth = 0;
    int i = from;
    while (i < text.length()) {
      char c = text.charAt(i);
      if (c == ';') {
        int lineEnd = text.indexOf('\n', i);
        i = lineEnd < 0 ? text.length() : lineEnd;
      } else if (c <= ' ' || "'`,#([".indexOf(c) >= 0) {
        depth += c == '(' || c == '[' ? 1 : 0;
        i += text.startsWith(",@", i) ? 2 : 1;
      } else {
        boolean closes = c == ')' || c == ']';
        depth -= closes ? 1 : 0;
        i = closes ? i + 1 : c == '"' ? stringEnd(i) : atomEnd(i);
        if (depth <= 0) {
          return depth < 0 ? MALFORMED : i > text.length() ? UNFINISHED : i;
        }
      }
    }
    return UNFINISHED;
  }

  /** Past the end of the text if the string never closes. */
  private int stringEnd(int quote) {
    int i = quote + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i + 1;
  }

  private int atomEnd(int from) {
    // In a character such as ?( the delimiter is the datum.
    int i = text.charAt(from) == '?' && !text.startsWith("\\", from + 1) ? from + 2 : from;
    while (i < text.length() && text.charAt(i) > ' ' && ENDS_ATOM.indexOf(text.charAt(i)) < 0) {
      i += text.charAt(i) == '\\' ? 2 : 1;
    }
    return i;
  }

  private int skip(int from, String characters) {
    int i = from;
    while (i < text.length() && characters.indexOf(text.charAt(i)) >= 0) {
      i++;
    }
    return i;
  }
}
