package hashbang.directives.vim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hashbang.directives.editor.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Set;

/** The names of Vim's options. They are loaded only for a line that may be prose. */
final class VimOptions {
  private static final Set<String> NAMES = load();

  private VimOptions() {}

  /** Whether the setting changes a real option: a flag without a value, or another with one. */
  static boolean isSetBy(Setting setting) {
    String written = setting.name();
    int end = 0;
    while (end < written.length() && SetCommand.isNameCharacter(written.charAt(end))) {
      end++;
    }
    String name = written.substring(0, end);
    boolean isTerminalCode = name.startsWith("t_") && name.length() == "t_xx".length();
    boolean takesValue = isTerminalCode || NAMES.contains(name + "=");
    if (setting.value().isPresent()) {
      return takesValue;
    }
    boolean resets = written.startsWith("&", end) || written.startsWith("<", end);
    boolean isFlag =
        NAMES.contains(name)
            || (name.startsWith("no") && NAMES.contains(name.substring(2)))
            || (name.startsWith("inv") && NAMES.contains(name.substring(3)));
    return isFlag ? !written.endsWith("?") : takesValue && resets;
  }

  private static Set<String> load() {
    try (InputStream in = requireNonNull(VimOptions.class.getResourceAsStream("options.txt"))) {
      Set<String> names = new HashSet<>();
      for (String line : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
        if (!line.startsWith("#")) {
          names.add(line.strip());
        }
      }
      return names;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
