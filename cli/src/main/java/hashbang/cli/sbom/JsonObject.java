package hashbang.cli.sbom;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A part of a document. Its arrays may be streams, so that a big one is never all in memory. */
public final class JsonObject {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  private JsonObject() {}

  /** An object with one field. */
  public static JsonObject of(String name, Object value) {
    return new JsonObject().and(name, value);
  }

  /** Adds a field, unless its value is an empty {@code Optional}. */
  public JsonObject and(String name, Object value) {
    Optional<?> present = value instanceof Optional<?> optional ? optional : Optional.of(value);
    present.ifPresent(it -> fields.put(name, it));
    return this;
  }

  /** Writes this as a whole document, and closes {@code json}. */
  public void print(JsonGenerator json) throws IOException {
    try (json) {
      write(this, json.useDefaultPrettyPrinter());
      json.writeRaw('\n');
    }
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      write(items.stream(), json);
    } else if (value instanceof Stream<?> items) {
      json.writeStartArray();
      for (Iterator<?> each = items.iterator(); each.hasNext(); ) {
        write(each.next(), json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
