package hashbang.directives.vim;

import hashbang.directives.editor.Setting;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Recognises {@link VimSettings}: a modeline, in either form, that sets at least one option. */
public final class VimHandler implements DirectiveHandler {
  /** Version guards are judged as by Vim 9.0. */
  private static final int VERSION = 900;

  /** Makes the handler, which has no state. */
  public VimHandler() {}

  @Override
  public Optional<VimSettings> recognise(Directive directive, Source source) {
    String text = directive.foreignText();
    if (!text.contains("vi") && !text.contains("Vim") && !text.contains("ex:")) {
      return Optional.empty();
    }
    String line = text.lines().findFirst().orElse("");
    for (int i = 0; i < line.length(); i++) {
      if ((i == 0 || Character.isWhitespace(line.charAt(i - 1))) && isMarker(line, i)) {
        int commands = line.indexOf(':', i) + 1;
        List<Setting> settings = new ArrayList<>();
        boolean wellFormed = readCommands(line, commands, settings);
        boolean mayBeProse = line.startsWith("vi:", i) || line.startsWith("ex:", i);
        return settings.isEmpty()
                || (mayBeProse && isProse(line.substring(commands), settings, wellFormed))
            ? Optional.empty()
            : Optional.of(new VimSettings(settings));
      }
    }
    return Optional.empty();
  }

  private static boolean isMarker(String line, int at) {
    if (!line.startsWith("vim", at) && !line.startsWith("Vim", at)) {
      return line.startsWith("vi:", at) || line.startsWith("ex:", at);
    }
    char relation = at + 3 < line.length() ? line.charAt(at + 3) : ' ';
    int i = "<=>".indexOf(relation) >= 0 ? at + 4 : at + 3;
    int version = 0;
    for (; i < line.length() && line.charAt(i) >= '0' && line.charAt(i) <= '9'; i++) {
      version = Math.min(10 * version + line.charAt(i) - '0', 1_000_000);
    }
    if (!line.startsWith(":", i)
        || (line.charAt(at) == 'V'
            && !line.startsWith("set", SetCommand.skipBlanks(line, i + 1)))) {
      return false;
    }
    return switch (relation) {
      case '<' -> VERSION < version;
      case '=' -> VERSION == version;
      case '>' -> VERSION > version;
      default -> VERSION >= version;
    };
  }

  /**
   * Vim gives up at the first word that is no option, so only those before it are evidence. Flags
   * alone are too little: many are English words, as in "for ex: number of items".
   */
  private static boolean isProse(String commands, List<Setting> settings, boolean wellFormed) {
    for (Setting setting : settings) {
      if (!VimOptions.isSetBy(setting)) {
        return true;
      } else if (setting.value().isPresent() || startsWithSet(commands.stripLeading())) {
        return false;
      }
    }
    return !wellFormed;
  }

  /**
   * Colons separate commands. One that starts with "set" needs its colon, and is the last. Returns
   * false if a malformed one ends the line early.
   */
  private static boolean readCommands(String line, int from, List<Setting> settings) {
    for (int start = from; start < line.length(); ) {
      int end = start;
      while (end < line.length() && line.charAt(end) != ':') {
        end += line.startsWith("\\:", end) ? 2 : 1;
      }
      String command = line.substring(start, end).replace("\\:", ":").stripLeading();
      if (startsWithSet(command)) {
        return end < line.length()
            && SetCommand.read(command.substring(command.indexOf(' ')), settings);
      } else if (!SetCommand.read(command, settings)) {
        return false;
      }
      start = end + 1;
    }
    return true;
  }

  private static boolean startsWithSet(String command) {
    return command.startsWith("set ") || command.startsWith("se ");
  }
}
