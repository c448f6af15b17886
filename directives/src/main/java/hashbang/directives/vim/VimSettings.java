package hashbang.directives.vim;

import hashbang.directives.editor.EditorSettings;
import hashbang.directives.editor.Setting;
import java.util.List;
import java.util.Optional;

/**
 * The options of one modeline.
 *
 * @param settings the options with escapes resolved; {@code path+=lib} has the name {@code path+}
 */
public record VimSettings(List<Setting> settings) implements EditorSettings {
  /** Copies the list. */
  public VimSettings {
    settings = List.copyOf(settings);
  }

  @Override
  public String kind() {
    return "vim";
  }

  @Override
  public Optional<String> encodingName() {
    return settings.stream()
        .filter(setting -> setting.name().equals("fileencoding") || setting.name().equals("fenc"))
        .findFirst()
        .flatMap(Setting::value);
  }
}
