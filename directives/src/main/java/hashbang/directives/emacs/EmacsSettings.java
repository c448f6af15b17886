package hashbang.directives.emacs;

import hashbang.directives.editor.EditorSettings;
import hashbang.directives.editor.Setting;
import java.util.List;
import java.util.Optional;

/**
 * The variables of a {@code -*-} line, or of one line of a {@code Local Variables:} block.
 *
 * @param settings the variables, with their values as written; none on a block's first and last
 *     line, nor on a line whose value goes on: the line that completes it has the variable
 */
public record EmacsSettings(List<Setting> settings) implements EditorSettings {
  /** Copies the list. */
  public EmacsSettings {
    settings = List.copyOf(settings);
  }

  @Override
  public String kind() {
    return "emacs";
  }

  @Override
  public Optional<String> encodingName() {
    return settings.stream()
        .filter(setting -> setting.name().equals("coding"))
        .findFirst()
        .flatMap(Setting::value);
  }
}
