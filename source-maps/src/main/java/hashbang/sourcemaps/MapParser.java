package hashbang.sourcemaps;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import hashbang.reader.SourceMapDecoder.Positions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the JSON of a map, and checks its fields. Each method starts at its value's first token.
 */
final class MapParser {
  /** A source's name ends up in a class file, which has no room for a very long one. */
  private static final int LONGEST_NAME = 4096;

  private final JsonParser json;
  private final Path file;

  /** The fields of one map, which may come in any order. */
  private static final class Fields {
    boolean hasVersion;
    @Nullable String mappings;
    String sourceRoot = "";
    @Nullable List<@Nullable String> sources;
    int names;
    long lastIgnored = -1;
    @Nullable IndexMap sections;
  }

  MapParser(JsonParser json, Path file) {
    this.json = json;
    this.file = file;
  }

  Positions parse() throws IOException {
    require(json.nextToken() != null, "it is empty");
    require(json.hasToken(JsonToken.START_OBJECT), "it is not a JSON object");
    Fields map = fields(true);
    require(json.nextToken() == null, "more text follows its JSON object");
    if (map.sections == null) {
      return plainMap(map);
    }
    require(map.mappings == null, "it has both \"sections\" and \"mappings\"");
    return map.sections;
  }

  private Fields fields(boolean mayBeIndex) throws IOException {
    Fields map = new Fields();
    while (nextField()) {
      String key = json.currentName();
      switch (key) {
        case "version" -> {
          require(index() == 3, "its \"version\" is not the number 3");
          map.hasVersion = true;
        }
        case "file" -> string(key);
        case "mappings" -> map.mappings = string(key);
        case "sourceRoot" -> map.sourceRoot = name(string(key));
        case "sources" -> map.sources = sources();
        case "sourcesContent" -> countStrings(key, true);
        case "names" -> map.names = countStrings(key, false);
        case "ignoreList" -> map.lastIgnored = lastIgnored();
        case "sections" -> {
          require(mayBeIndex, "it is an index map itself");
          map.sections = sections();
        }
        default -> json.skipChildren();
      }
    }
    require(map.hasVersion, "it has no \"version\"");
    return map;
  }

  private PlainMap plainMap(Fields map) throws IOException {
    if (map.mappings == null || map.sources == null) {
      throw new InvalidMapException(
          "it has no \"" + (map.mappings == null ? "mappings" : "sources") + '"');
    }
    require(map.lastIgnored < map.sources.size(), "its \"ignoreList\" has an index of no source");
    return new PlainMap(map.mappings, new Sources(file, map.sourceRoot, map.sources), map.names);
  }

  private List<@Nullable String> sources() throws IOException {
    requireList("sources");
    List<@Nullable String> sources = new ArrayList<>();
    while (nextString("sources", true)) {
      sources.add(json.hasToken(JsonToken.VALUE_NULL) ? null : name(json.getText()));
    }
    return sources;
  }

  private int countStrings(String key, boolean allowsNull) throws IOException {
    requireList(key);
    int count = 0;
    while (nextString(key, allowsNull)) {
      count++;
    }
    return count;
  }

  private long lastIgnored() throws IOException {
    requireList("ignoreList");
    long last = -1;
    while (json.nextToken() != JsonToken.END_ARRAY) {
      require(index() >= 0, "its \"ignoreList\" holds something other than an index");
      last = Math.max(last, index());
    }
    return last;
  }

  private IndexMap sections() throws IOException {
    requireList("sections");
    IndexMap sections = new IndexMap();
    for (int number = 1; json.nextToken() != JsonToken.END_ARRAY; number++) {
      try {
        section(sections);
      } catch (InvalidMapException e) {
        throw new IOException("in section " + number + ", " + e.getMessage(), e);
      }
    }
    return sections;
  }

  private void section(IndexMap sections) throws IOException {
    require(json.hasToken(JsonToken.START_OBJECT), "it is not a JSON object");
    Point offset = null;
    PlainMap map = null;
    while (nextField()) {
      String key = json.currentName();
      if (key.equals("offset")) {
        offset = offset();
      } else if (key.equals("map")) {
        require(json.hasToken(JsonToken.START_OBJECT), "its \"map\" is not a JSON object");
        map = plainMap(fields(false));
      } else {
        json.skipChildren();
      }
    }
    if (offset == null || map == null) {
      throw new InvalidMapException("it has no \"" + (offset == null ? "offset" : "map") + '"');
    }
    sections.add(offset, map);
  }

  private Point offset() throws IOException {
    require(json.hasToken(JsonToken.START_OBJECT), "its \"offset\" is not a JSON object");
    long line = -1;
    long column = -1;
    while (nextField()) {
      line = json.currentName().equals("line") ? index() : line;
      column = json.currentName().equals("column") ? index() : column;
      json.skipChildren();
    }
    require(
        line >= 0 && column >= 0,
        "its \"offset\" needs a \"line\" and a \"column\" that are whole numbers from 0");
    return new Point(line, column);
  }

  /** Moves to the value of the next field that is not null. Returns false at the object's end. */
  private boolean nextField() throws IOException {
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next item of a list of strings. Returns false at the list's end. */
  private boolean nextString(String key, boolean allowsNull) throws IOException {
    JsonToken token = json.nextToken();
    if (token == JsonToken.VALUE_STRING || (allowsNull && token == JsonToken.VALUE_NULL)) {
      return true;
    }
    require(
        token == JsonToken.END_ARRAY, "its \"" + key + "\" holds something other than a string");
    return false;
  }

  /** The value if it is a whole number from 0, and otherwise -1. JSON may write 3 as 3.0. */
  private long index() throws IOException {
    double value = json.currentToken().isNumeric() ? json.getDoubleValue() : -1;
    // No file has so many lines that the limit matters, and sums stay clear of overflow.
    return value >= 0 && value == Math.rint(value) ? (long) Math.min(value, 0x1p53) : -1;
  }

  private String string(String key) throws IOException {
    require(json.hasToken(JsonToken.VALUE_STRING), "its \"" + key + "\" is not a string");
    return json.getText();
  }

  private static String name(String name) throws InvalidMapException {
    require(name.length() <= LONGEST_NAME, "it has a source's name of over 4,096 characters");
    return name;
  }

  private void requireList(String key) throws InvalidMapException {
    require(json.hasToken(JsonToken.START_ARRAY), "its \"" + key + "\" is not a list");
  }

  private static void require(boolean holds, String otherwise) throws InvalidMapException {
    if (!holds) {
      throw new InvalidMapException(otherwise);
    }
  }
}
