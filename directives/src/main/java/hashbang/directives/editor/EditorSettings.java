package hashbang.directives.editor;

import hashbang.reader.DirectiveValue;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;

/** The settings that one directive holds for one editor. */
public interface EditorSettings extends DirectiveValue {
  /** The settings in the order written. */
  List<Setting> settings();

  /** The encoding's name, if a setting gives one. */
  Optional<String> encodingName();

  @Override
  default Optional<Charset> encoding() {
    return encodingName().flatMap(EncodingNames::charset);
  }

  @Override
  default List<Field> fields() {
    return settings().stream()
        .map(setting -> new Field(setting.name(), setting.value().orElse(null)))
        .toList();
  }
}
