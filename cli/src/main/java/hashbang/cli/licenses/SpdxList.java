package hashbang.cli.licenses;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The SPDX License List, by the Linux Foundation's SPDX project. The build takes its two files from
 * {@code org.spdx:java-spdx-library}.
 */
record SpdxList(String version, SpdxIds licences, SpdxIds exceptions) {
  static SpdxList get() {
    return Loaded.LIST;
  }

  /** Lets the lists load while the command line is parsed. */
  static void loadInBackground() {
    Thread loader = new Thread(SpdxList::get);
    loader.setDaemon(true);
    loader.start();
  }

  private static final class Loaded {
    private static final SpdxList LIST = load();

    private static SpdxList load() {
      List<SpdxIds.Id> licences = new ArrayList<>();
      List<SpdxIds.Id> exceptions = new ArrayList<>();
      String version = read("licenses.json", "licenseId", licences);
      read("exceptions.json", "licenseExceptionId", exceptions);
      return new SpdxList(version, new SpdxIds(licences), new SpdxIds(exceptions));
    }

    /** Adds the file's ids, and returns its version. */
    private static String read(String file, String idField, List<SpdxIds.Id> ids) {
      String version = "";
      String id = null;
      boolean deprecated = false;
      try (JsonParser json =
          new JsonFactory().createParser(SpdxList.class.getResourceAsStream(file))) {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
          if (token == JsonToken.VALUE_STRING && idField.equals(json.currentName())) {
            id = json.getText();
          } else if (token == JsonToken.VALUE_STRING
              && "licenseListVersion".equals(json.currentName())) {
            version = json.getText();
          } else if (token.isBoolean() && "isDeprecatedLicenseId".equals(json.currentName())) {
            deprecated = json.getBooleanValue();
          } else if (token == JsonToken.END_OBJECT && id != null) {
            ids.add(new SpdxIds.Id(id, deprecated));
            id = null;
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException("the jar's " + file + " is damaged", e);
      }
      return version;
    }
  }
}
