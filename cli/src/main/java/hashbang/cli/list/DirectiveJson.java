package hashbang.cli.list;

import com.fasterxml.jackson.core.JsonGenerator;
import hashbang.cli.scan.ScanConsole;
import hashbang.directives.editor.EditorSettings;
import hashbang.directives.editor.Setting;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The directives as JSON, one object a line. */
final class DirectiveJson {
  /** The keys that every directive has, and so no kind can. */
  static final List<String> OWN_KEYS = List.of("file", "line", "column", "text", "datums");

  private DirectiveJson() {}

  static void write(List<Scan.Entry> entries, ScanConsole console) throws IOException {
    try (JsonGenerator json = console.json()) {
      for (Scan.Entry entry : entries) {
        Directive directive = entry.directive();
        json.writeStartObject();
        json.writeStringField("file", directive.source());
        json.writeNumberField("line", directive.line());
        json.writeNumberField("column", directive.column());
        json.writeStringField("text", directive.text());
        json.writeStringField(
            "datums",
            directive
                .datums()
                .map(datums -> WrittenDatums.of(datums, directive.text().length()))
                .orElse(null));
        for (DirectiveValue value : entry.values()) {
          json.writeFieldName(value.kind());
          writeValue(value, json);
        }
        json.writeEndObject();
        json.writeRaw('\n');
      }
    }
  }

  /** Settings are an array, because their order matters and their names may repeat. */
  private static void writeValue(DirectiveValue value, JsonGenerator json) throws IOException {
    if (value instanceof EditorSettings editor) {
      json.writeStartArray();
      for (Setting setting : editor.settings()) {
        json.writeStartObject();
        json.writeStringField("name", setting.name());
        json.writeStringField("value", setting.value().orElse(null));
        json.writeEndObject();
      }
      json.writeEndArray();
    } else {
      json.writeStartObject();
      for (DirectiveValue.Field field : value.fields()) {
        json.writeFieldName(field.name());
        writePlain(field.value(), json);
      }
      json.writeEndObject();
    }
  }

  private static void writePlain(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        writePlain(element, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
