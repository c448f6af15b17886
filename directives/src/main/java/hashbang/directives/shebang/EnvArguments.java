package hashbang.directives.shebang;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the command among the arguments of GNU env. */
final class EnvArguments {
  private static final String SHORT_WITH_VALUE = "uCSa";
  private static final List<String> LONG_WITH_VALUE =
      List.of("--unset", "--chdir", "--split-string", "--argv0");

  private EnvArguments() {}

  /**
   * Returns the command, or "" if there is none. The line is split as {@code -S} does even without
   * it: Linux would fail on several words, but other kernels split them, and the meaning is plain.
   */
  static String command(String argument) {
    Iterator<String> words = split(argument).iterator();
    boolean options = true;
    String word = next(words);
    while (word != null) {
      if (options && word.equals("--")) {
        options = false;
      } else if (options && word.startsWith("-")) {
        String spliced = skipOption(word, words);
        if (!spliced.isEmpty()) {
          word = spliced;
          continue;
        }
      } else if (word.contains("=")) {
        options = false;
      } else {
        return word;
      }
      word = next(words);
    }
    return "";
  }

  /** Passes over an option and its value. Returns the word that is joined to {@code -S}, or "". */
  private static String skipOption(String option, Iterator<String> words) {
    boolean splits = false;
    int valueStart = -1;
    if (option.startsWith("--")) {
      int equals = option.indexOf('=');
      String name = equals < 0 ? option : option.substring(0, equals);
      if (name.length() > 2 && LONG_WITH_VALUE.stream().anyMatch(full -> full.startsWith(name))) {
        splits = name.startsWith("--s");
        valueStart = equals < 0 ? option.length() : equals + 1;
      }
    } else {
      for (int i = 1; i < option.length() && valueStart < 0; i++) {
        splits = option.charAt(i) == 'S';
        valueStart = SHORT_WITH_VALUE.indexOf(option.charAt(i)) >= 0 ? i + 1 : -1;
      }
    }
    if (valueStart == option.length() && !splits) {
      next(words);
    }
    return splits ? option.substring(valueStart) : "";
  }

  private static @Nullable String next(Iterator<String> words) {
    return words.hasNext() ? words.next() : null;
  }

  private static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    char quote = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      char escaped = c == '\\' && i + 1 < line.length() ? line.charAt(i + 1) : 0;
      boolean isEscape = escaped != 0 && (quote != '\'' || escaped == '\\' || escaped == '\'');
      if (quote == 0 && ((c == '#' && !inWord) || escaped == 'c')) {
        break;
      }
      boolean separates = quote == 0 && (Character.isWhitespace(c) || escaped == '_');
      if (separates && inWord) {
        words.add(word.toString());
        word.setLength(0);
      } else if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
        quote = quote == 0 ? c : 0;
      } else if (!separates) {
        word.append(isEscape ? unescape(escaped) : c);
      }
      inWord = !separates;
      i += isEscape ? 1 : 0;
    }
    if (inWord) {
      words.add(word.toString());
    }
    return words;
  }

  private static char unescape(char escaped) {
    int index = "fnrtv_".indexOf(escaped);
    return index < 0 ? escaped : "\f\n\r\t\013 ".charAt(index);
  }
}
