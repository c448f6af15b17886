package hashbang.directives.shebang;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads arguments as GNU env does. Where env would give up, this notes the first fault and reads
 * on, since the program that was meant is usually still plain.
 */
final class EnvArguments {
  private static final String BLANKS = " \t\n\013\f\r";
  private static final String FLAGS = "iv0";
  private static final String WITH_VALUE = "uCSa";

  /** Each long option, after the letter of a short one that is read alike, or * for signals. */
  private static final List<String> LONG_OPTIONS =
      List.of(
          "i--ignore-environment",
          "v--debug",
          "v--list-signal-handling",
          "0--null",
          "u--unset",
          "C--chdir",
          "S--split-string",
          "a--argv0",
          "*--block-signal",
          "*--default-signal",
          "*--ignore-signal");

  /** More than fit in the line that Linux reads. Each split goes over the text again. */
  private static final int MAX_SPLITS = 128;

  private final List<String> words = new ArrayList<>();
  private final List<String> signals = new ArrayList<>();
  private int next;
  private int splits;
  private @Nullable String fault;

  private EnvArguments() {}

  /** Reads a shebang's argument as Linux passes it: in one piece. */
  static EnvArguments onLinux(String argument) {
    EnvArguments env = new EnvArguments();
    if (!argument.isEmpty()) {
      env.words.add(argument);
    }
    env.readToCommand();
    return env;
  }

  /**
   * Returns the command, or "" if there is none. The line is split as {@code -S} does even without
   * it: Linux would fail on several words, but other kernels split them, and the meaning is plain.
   */
  static String command(String argument) {
    EnvArguments env = onLinux(argument);
    if (!env.isSplit()) {
      env = onLinux("-S " + argument);
    }
    return env.commandLine().isEmpty() ? "" : env.commandLine().get(0);
  }

  /** The program and its arguments, with any {@code ${NAME}} as written. */
  List<String> commandLine() {
    return words.subList(next, words.size());
  }

  /** The lists of signals that the options give. */
  List<String> signals() {
    return signals;
  }

  /** Whether {@code -S} took effect. */
  boolean isSplit() {
    return splits > 0;
  }

  /** Why env gives up before it looks for the program, and the remedy. */
  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  private void readToCommand() {
    while (next < words.size() && words.get(next).startsWith("-")) {
      String option = words.get(next++);
      if (option.equals("--") && next < words.size() && words.get(next).equals("-")) {
        next++;
      }
      if (option.equals("--") || option.equals("-")) {
        break;
      } else if (option.startsWith("--")) {
        readLongOption(option);
      } else {
        readShortOptions(option);
      }
    }
    while (next < words.size() && words.get(next).contains("=")) {
      next++;
    }
  }

  private void readShortOptions(String option) {
    for (int i = 1; i < option.length(); i++) {
      char letter = option.charAt(i);
      if (WITH_VALUE.indexOf(letter) >= 0) {
        apply(letter, i + 1 < option.length() ? option.substring(i + 1) : takeWord());
        return;
      } else if (FLAGS.indexOf(letter) < 0) {
        refuse("env doesn't know the option '" + option + "'; correct it");
        return;
      }
      apply(letter, "");
    }
  }

  /** A long option may be cut short while it stays unique. */
  private void readLongOption(String option) {
    int equals = option.indexOf('=');
    String name = equals < 0 ? option : option.substring(0, equals);
    char letter = 0;
    int matches = 0;
    for (String known : LONG_OPTIONS) {
      if (known.startsWith(name, 1)) {
        letter = known.charAt(0);
        matches++;
      }
    }
    if (matches != 1 || (equals >= 0 && FLAGS.indexOf(letter) >= 0)) {
      refuse("env won't run a program with the option '" + option + "'; correct it");
    } else if (equals >= 0) {
      apply(letter, option.substring(equals + 1));
    } else {
      apply(letter, WITH_VALUE.indexOf(letter) >= 0 ? takeWord() : "");
    }
  }

  private void apply(char letter, String value) {
    if (letter == 'S' && splits++ < MAX_SPLITS) {
      words.addAll(next, split(value));
    } else if (letter == '0') {
      refuse("env runs no program with -0 or --null; remove it");
    } else if (letter == 'u' && (value.isEmpty() || value.contains("="))) {
      refuse("env can't unset '" + value + "'; give it a variable's name");
    } else if (letter == '*') {
      signals.add(value);
    }
  }

  private String takeWord() {
    return next < words.size() ? words.get(next++) : "";
  }

  private List<String> split(String line) {
    List<String> pieces = new ArrayList<>();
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
      if (quote != '\'') {
        checkSpecialCharacter(line, i);
      }
      boolean separates = quote == 0 && (BLANKS.indexOf(c) >= 0 || escaped == '_');
      if (separates && inWord) {
        pieces.add(word.toString());
        word.setLength(0);
      } else if (c == quote || (quote == 0 && (c == '"' || c == '\''))) {
        quote = quote == 0 ? c : 0;
      } else if (!separates) {
        word.append(isEscape ? unescape(escaped) : c);
      }
      inWord = !separates;
      i += isEscape ? 1 : 0;
    }
    if (quote != 0) {
      refuse("env -S rejects a " + quote + " that never closes; close it, or write \\" + quote);
    }
    if (inWord) {
      pieces.add(word.toString());
    }
    return pieces;
  }

  private void checkSpecialCharacter(String line, int at) {
    if (line.charAt(at) == '$' && !isVariable(line, at)) {
      refuse("env -S takes a variable only as ${NAME}; write that, or \\$ for a dollar sign");
    } else if (line.charAt(at) == '\\' && at + 1 == line.length()) {
      refuse("env -S rejects a final backslash; keep the whole command on this line");
    } else if (line.charAt(at) == '\\' && "\"#$'\\_fnrtv".indexOf(line.charAt(at + 1)) < 0) {
      String escape = line.substring(at, line.offsetByCodePoints(at, 2));
      refuse("env -S rejects the escape '" + escape + "'; put the text in single quotes");
    }
  }

  private static boolean isVariable(String line, int dollar) {
    if (!line.startsWith("${", dollar)) {
      return false;
    }
    int start = dollar + 2;
    int end = start;
    while (end < line.length() && isNameCharacter(line.charAt(end))) {
      end++;
    }
    return end > start && !Character.isDigit(line.charAt(start)) && line.startsWith("}", end);
  }

  private static boolean isNameCharacter(char c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || c == '_');
  }

  private static char unescape(char escaped) {
    int index = "fnrtv_".indexOf(escaped);
    return index < 0 ? escaped : "\f\n\r\t\013 ".charAt(index);
  }

  private void refuse(String message) {
    fault = fault == null ? message : fault;
  }
}
