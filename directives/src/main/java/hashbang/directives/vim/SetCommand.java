package hashbang.directives.vim;

import hashbang.directives.editor.Setting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads the arguments of Vim's {@code :set}. Whether an option exists is not checked. */
final class SetCommand {
  private SetCommand() {}

  /** Adds each setting. Returns false at one that is malformed, where Vim gives up the line. */
  static boolean read(String arguments, List<Setting> settings) {
    for (int i = skipBlanks(arguments, 0); i < arguments.length(); i = skipBlanks(arguments, i)) {
      int start = i;
      while (i < arguments.length() && isNameCharacter(arguments.charAt(i))) {
        i++;
      }
      if (i == start || !Character.isLetter(arguments.charAt(start))) {
        return false;
      }
      String name = arguments.substring(start, i);
      int next = skipBlanks(arguments, i);
      char sign = next < arguments.length() ? arguments.charAt(next) : ' ';
      boolean modifies = "+-^".indexOf(sign) >= 0 && arguments.startsWith("=", next + 1);
      if (modifies || sign == '=' || sign == ':') {
        StringBuilder value = new StringBuilder();
        i = readValue(arguments, next + (modifies ? 2 : 1), value);
        settings.add(new Setting(modifies ? name + sign : name, Optional.of(value.toString())));
        continue;
      }
      String suffix = suffixAt(arguments, next);
      i = suffix.isEmpty() ? i : next + suffix.length();
      if (i < arguments.length() && skipBlanks(arguments, i) == i) {
        return false;
      }
      settings.add(new Setting(name + suffix, Optional.empty()));
    }
    return true;
  }

  static int skipBlanks(String text, int from) {
    int i = from;
    while (i < text.length() && isBlank(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private static int readValue(String text, int from, StringBuilder value) {
    int i = from;
    while (i < text.length() && !isBlank(text.charAt(i))) {
      i += text.charAt(i) == '\\' && i + 1 < text.length() ? 1 : 0;
      value.append(text.charAt(i++));
    }
    return i;
  }

  /** What toggles, resets or shows an option. */
  private static String suffixAt(String text, int at) {
    return Stream.of("&vim", "&vi", "&", "!", "<", "?")
        .filter(suffix -> text.startsWith(suffix, at))
        .findFirst()
        .orElse("");
  }

  static boolean isNameCharacter(char c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || c == '_');
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }
}
