package hashbang.scanner.spdx;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * A build step that cuts the JSON in {@code org.spdx:java-spdx-library} down to the texts and three
 * lines: the version, the licences and the exceptions. Parsing JSON would slow every scan's start.
 */
public final class SpdxExtract {
  private SpdxExtract() {}

  /** One licence or exception. A template or a header that it lacks is empty. */
  public record Entry(
      String id,
      String name,
      boolean deprecated,
      String text,
      String template,
      String header,
      String headerTemplate,
      List<String> addresses) {}

  /** Takes the folder of the JSON files, and the folder to write to. */
  public static void main(String[] args) throws IOException {
    Path from = Path.of(args[0]);
    Path texts = Files.createDirectories(Path.of(args[1], SpdxTexts.FOLDER));
    List<String> lines =
        new ArrayList<>(values(from.resolve("licenses.json"), "licenseListVersion"));
    for (List<Entry> list : List.of(licences(from), exceptions(from))) {
      lines.add(
          list.stream()
              .map(entry -> (entry.deprecated() ? SpdxList.DEPRECATED : "") + entry.id())
              .collect(Collectors.joining(" ")));
      for (Entry entry : list) {
        Files.writeString(texts.resolve(entry.id()), entry.text());
      }
    }
    Files.writeString(Path.of(args[1], SpdxList.RESOURCE), String.join("\n", lines));
  }

  /** The licences whose JSON is in {@code folder}. */
  public static List<Entry> licences(Path folder) throws IOException {
    return entries(folder, "licenses.json", "license", "standardLicenseTemplate");
  }

  /** The exceptions whose JSON is in {@code folder}. */
  public static List<Entry> exceptions(Path folder) throws IOException {
    return entries(folder, "exceptions.json", "licenseException", "licenseExceptionTemplate");
  }

  private static List<Entry> entries(Path folder, String list, String prefix, String template)
      throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (String id : values(folder.resolve(list), prefix + "Id")) {
      Map<String, List<String>> fields = fields(folder.resolve(id + ".json"));
      entries.add(
          new Entry(
              id,
              first(fields, "name"),
              first(fields, "isDeprecatedLicenseId").equals("true"),
              first(fields, prefix + "Text"),
              first(fields, template),
              first(fields, "standardLicenseHeader"),
              first(fields, "standardLicenseHeaderTemplate"),
              fields.getOrDefault("seeAlso", List.of())));
    }
    return entries;
  }

  private static String first(Map<String, List<String>> fields, String name) {
    return fields.getOrDefault(name, List.of("")).get(0);
  }

  private static List<String> values(Path file, String name) throws IOException {
    return fields(file).getOrDefault(name, List.of());
  }

  /** The values of each name, at any depth. */
  private static Map<String, List<String>> fields(Path file) throws IOException {
    Map<String, List<String>> fields = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        JsonStreamContext place = json.getParsingContext();
        String name = (place.inArray() ? place.getParent() : place).getCurrentName();
        if (token.isScalarValue() && name != null) {
          fields.computeIfAbsent(name, any -> new ArrayList<>()).add(json.getText());
        }
      }
    }
    return fields;
  }
}
