package hashbang.scanner.spdx;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/**
 * A build step that cuts the lists in {@code org.spdx:java-spdx-library} down to three lines: the
 * version, the licences and the exceptions. Parsing their JSON would slow every scan's start.
 */
public final class SpdxExtract {
  private String version = "";

  private SpdxExtract() {}

  /** Takes the folder of the two JSON files, and the folder to write to. */
  public static void main(String[] args) throws IOException {
    SpdxExtract extract = new SpdxExtract();
    String licences = extract.ids(new File(args[0], "licenses.json"), "licenseId");
    String exceptions = extract.ids(new File(args[0], "exceptions.json"), "licenseExceptionId");
    Files.writeString(
        Path.of(args[1], SpdxList.RESOURCE),
        String.join("\n", extract.version, licences, exceptions));
  }

  private String ids(File file, String idField) throws IOException {
    StringJoiner ids = new StringJoiner(" ");
    String id = null;
    boolean deprecated = false;
    try (JsonParser json = new JsonFactory().createParser(file)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.VALUE_STRING && idField.equals(json.currentName())) {
          id = json.getText();
        } else if (token == JsonToken.VALUE_STRING
            && "licenseListVersion".equals(json.currentName())) {
          version = json.getText();
        } else if (token.isBoolean() && "isDeprecatedLicenseId".equals(json.currentName())) {
          deprecated = json.getBooleanValue();
        } else if (token == JsonToken.END_OBJECT && id != null) {
          ids.add(deprecated ? SpdxList.DEPRECATED + id : id);
          id = null;
        }
      }
    }
    return ids.toString();
  }
}
