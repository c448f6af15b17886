package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import hashbang.cli.host.Host;
import hashbang.cli.scan.ScanConsole;
import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Leaves;
import hashbang.scanner.spdx.SpdxList;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report as an SPDX 2.3 JSON document, which is the same on every run over the same files. */
final class SpdxDocument {
  private static final String DOCUMENT = "SPDXRef-DOCUMENT";
  private static final String UNKNOWN = "NOASSERTION";

  private final JsonGenerator json;

  /** The LicenseRefs that the document must define, each with the id as a file wrote it. */
  private final TreeMap<String, String> references = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private SpdxDocument(JsonGenerator json) {
    this.json = json;
  }

  static void write(List<FileReport> files, ScanConsole console) throws IOException {
    try (JsonGenerator json = console.json().useDefaultPrettyPrinter()) {
      SpdxDocument document = new SpdxDocument(json);
      json.writeStartObject();
      document.writeHeader(files, created(files, console));
      json.writeArrayFieldStart("files");
      for (int i = 0; i < files.size(); i++) {
        document.writeFile(files.get(i), fileId(i));
      }
      json.writeEndArray();
      document.writeReferences();
      document.writeRelationships(files.size());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void writeHeader(List<FileReport> files, Instant created) throws IOException {
    String contents =
        files.stream()
            .map(
                file ->
                    String.join(
                        "\0", file.path(), file.sha1(), comments(file), copyrights(file), ""))
            .collect(Collectors.joining());
    writeFields(
        "spdxVersion",
        "SPDX-2.3",
        "dataLicense",
        "CC0-1.0",
        "SPDXID",
        DOCUMENT,
        "name",
        "scheme-files",
        "documentNamespace",
        "https://spdx.org/spdxdocs/hashbang-" + UUID.nameUUIDFromBytes(contents.getBytes(UTF_8)));
    json.writeObjectFieldStart("creationInfo");
    // The field takes only the major and the minor version.
    writeFields(
        "created",
        created.toString(),
        "licenseListVersion",
        SpdxList.get().version().replaceFirst("^(\\d+\\.\\d+).*", "$1"));
    writeStrings("creators", List.of("Tool: hashbang-" + Host.version()));
    json.writeEndObject();
  }

  private static Instant created(List<FileReport> files, ScanConsole console) {
    return Optional.of(console.variable("SOURCE_DATE_EPOCH"))
        .filter(seconds -> seconds.matches("\\d{1,11}"))
        .map(seconds -> Instant.ofEpochSecond(Long.parseLong(seconds)))
        .or(() -> files.stream().map(FileReport::modified).max(Comparator.naturalOrder()))
        .orElse(Instant.EPOCH)
        .truncatedTo(ChronoUnit.SECONDS);
  }

  private void writeFile(FileReport file, String id) throws IOException {
    json.writeStartObject();
    writeFields(
        "fileName",
        (file.path().startsWith("/") ? "." : "./") + file.path(),
        "SPDXID",
        id,
        "licenseConcluded",
        UNKNOWN);
    json.writeArrayFieldStart("checksums");
    writeObject("algorithm", "SHA1", "checksumValue", file.sha1());
    json.writeEndArray();
    List<String> ids =
        Stream.concat(
                file.licences().stream().map(FileReport.Licence::tree),
                file.detectedTrees().stream())
            .flatMap(Leaves::of)
            .map(this::idOf)
            .distinct()
            .toList();
    writeStrings("licenseInfoInFiles", ids.isEmpty() ? List.of(UNKNOWN) : ids);
    if (!ids.isEmpty()) {
      // The list above has no room for AND and OR.
      writeFields("licenseComments", comments(file));
    }
    writeFields("copyrightText", copyrights(file));
    json.writeEndObject();
  }

  private static String comments(FileReport file) {
    return Stream.concat(
            file.licences().stream().map(licence -> "Declared: " + licence.text()),
            file.detectedLicences().stream().map(expression -> "Detected: " + expression))
        .collect(Collectors.joining("\n"));
  }

  private static String copyrights(FileReport file) {
    return file.notices().isEmpty()
        ? UNKNOWN
        : file.notices().stream().map(Notice::text).collect(Collectors.joining("\n"));
  }

  /** What the lists don't hold becomes a LicenseRef, so that the document stays valid. */
  private String idOf(LicenseExpression leaf) {
    License license = Leaves.licenseOf(leaf);
    String id =
        SpdxList.get()
            .licences()
            .find(license.id())
            .map(listed -> listed.name() + (license.orLater() ? "+" : ""))
            .orElseGet(() -> reference(license.id()));
    if (!(leaf instanceof LicenseExpression.With with)) {
      return id;
    }
    return SpdxList.get()
        .exceptions()
        .find(with.exception())
        .map(listed -> id + " WITH " + listed.name())
        .orElseGet(() -> reference(license.id() + " WITH " + with.exception()));
  }

  private String reference(String written) {
    String id =
        "LicenseRef-" + written.replaceFirst("(?i)^LicenseRef-", "").replaceAll("[: ]", "-");
    references.putIfAbsent(id, written);
    return references.ceilingKey(id);
  }

  private void writeReferences() throws IOException {
    json.writeArrayFieldStart("hasExtractedLicensingInfos");
    for (Map.Entry<String, String> reference : references.entrySet()) {
      writeObject(
          "licenseId",
          reference.getKey(),
          "name",
          reference.getValue(),
          "extractedText",
          "SPDX-License-Identifier: " + reference.getValue());
    }
    json.writeEndArray();
  }

  private void writeRelationships(int files) throws IOException {
    json.writeArrayFieldStart("relationships");
    for (int i = 0; i < Math.max(files, 1); i++) {
      writeObject(
          "spdxElementId",
          DOCUMENT,
          "relationshipType",
          "DESCRIBES",
          "relatedSpdxElement",
          files == 0 ? "NONE" : fileId(i));
    }
    json.writeEndArray();
  }

  private void writeObject(String... namesAndValues) throws IOException {
    json.writeStartObject();
    writeFields(namesAndValues);
    json.writeEndObject();
  }

  private void writeFields(String... namesAndValues) throws IOException {
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.writeStringField(namesAndValues[i], namesAndValues[i + 1]);
    }
  }

  private void writeStrings(String name, List<String> values) throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(new String[0]), 0, values.size());
  }

  private static String fileId(int index) {
    return "SPDXRef-File-" + (index + 1);
  }
}
