package hashbang.cli.licenses;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.SerializedString;
import hashbang.cli.sbom.Inventory;
import hashbang.cli.sbom.Library;
import hashbang.cli.scan.ScanConsole;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.detect.Declaration;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Problem;
import hashbang.scanner.licenses.ScanReport;
import hashbang.scanner.licenses.Totals;
import hashbang.scanner.spdx.SpdxList;
import java.io.IOException;
import java.util.Optional;
import java.util.Set;

/** The report as {@code --json} prints it. */
final class ReportJson {
  // The names that every file has are escaped once.
  private static final SerializedString PATH = new SerializedString("path");
  private static final SerializedString LICENSES = new SerializedString("licenses");
  private static final SerializedString COPYRIGHTS = new SerializedString("copyrights");
  private static final SerializedString DETECTED = new SerializedString("detected");
  private static final SerializedString PROBLEMS = new SerializedString("problems");
  private static final SerializedString EXPRESSION = new SerializedString("expression");
  private static final SerializedString TEXT = new SerializedString("text");
  private static final SerializedString LINE = new SerializedString("line");

  private ReportJson() {}

  static void write(ScanReport report, Optional<Inventory> jars, ScanConsole console)
      throws IOException {
    Totals totals = report.totals();
    try (JsonGenerator json = console.json()) {
      json.writeStartObject();
      json.writeArrayFieldStart("files");
      for (FileReport file : report.files()) {
        writeFile(file, json);
      }
      json.writeEndArray();
      json.writeArrayFieldStart("problems");
      for (Problem problem : report.projectProblems()) {
        writeProblem(problem.diagnostic(), "path", true, json);
      }
      json.writeEndArray();
      if (jars.isPresent()) {
        json.writeArrayFieldStart("dependencies");
        for (Library jar : jars.get().libraries()) {
          writeJar(jar, jars.get().usersOf(jar), json);
        }
        json.writeEndArray();
      }
      json.writeObjectFieldStart("summary");
      json.writeNumberField("files", totals.files());
      json.writeNumberField("licensed", totals.licensed());
      json.writeNumberField("errors", totals.errors());
      json.writeNumberField("warnings", totals.warnings());
      json.writeEndObject();
      json.writeStringField("licenseListVersion", SpdxList.get().version());
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private static void writeFile(FileReport file, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeFieldName(PATH);
    json.writeString(file.path());
    if (file.sidecar().isPresent()) {
      json.writeStringField("sidecar", file.sidecar().get());
    }
    startArray(LICENSES, json);
    for (FileReport.Licence licence : file.licences()) {
      writeLocated(EXPRESSION, licence.text(), licence.line(), licence.from(), json);
    }
    json.writeEndArray();
    startArray(COPYRIGHTS, json);
    for (Notice notice : file.notices()) {
      writeLocated(TEXT, notice.text(), notice.line(), notice.from(), json);
    }
    json.writeEndArray();
    startArray(DETECTED, json);
    for (Detection detection : file.detected()) {
      json.writeStartObject();
      json.writeStringField("kind", detection.kind().label());
      json.writeStringField("expression", detection.expression().orElse(null));
      json.writeNumberField("line", detection.line());
      json.writeNumberField("endLine", detection.endLine());
      json.writeEndObject();
    }
    json.writeEndArray();
    startArray(PROBLEMS, json);
    String own = file.sidecar().orElse(file.path());
    for (Problem problem : file.problems()) {
      Diagnostic diagnostic = problem.diagnostic();
      writeProblem(diagnostic, "from", !diagnostic.source().equals(own), json);
    }
    json.writeEndArray();
    json.writeEndObject();
  }

  private static void writeJar(Library jar, Set<String> users, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField("coordinates", jar.coordinates().isPresent() ? jar.name() : null);
    if (jar.coordinates().isEmpty()) {
      json.writeStringField("path", jar.name());
    }
    json.writeStringField("purl", jar.purl().orElse(null));
    json.writeStringField("sha256", jar.sha256().orElse(null));
    json.writeStringField("expression", jar.expression().orElse(null));
    json.writeStringField("from", jar.licence().map(Library.Licence::from).orElse(null));
    json.writeArrayFieldStart("declared");
    for (Declaration declared : jar.declared()) {
      json.writeStartObject();
      json.writeStringField("name", declared.name().isEmpty() ? null : declared.name());
      json.writeStringField("url", declared.url().isEmpty() ? null : declared.url());
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeFieldName("usedBy");
    json.writeArray(users.toArray(new String[0]), 0, users.size());
    json.writeEndObject();
  }

  private static void writeProblem(
      Diagnostic diagnostic, String sourceField, boolean showsSource, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeStringField(
        "severity", diagnostic.severity() == Severity.ERROR ? "error" : "warning");
    json.writeNumberField("line", diagnostic.line());
    json.writeNumberField("column", diagnostic.column());
    json.writeStringField("message", diagnostic.message());
    if (showsSource) {
      json.writeStringField(sourceField, diagnostic.source());
    }
    json.writeEndObject();
  }

  private static void writeLocated(
      SerializedString field, String text, int line, Optional<String> from, JsonGenerator json)
      throws IOException {
    json.writeStartObject();
    json.writeFieldName(field);
    json.writeString(text);
    json.writeFieldName(LINE);
    json.writeNumber(line);
    if (from.isPresent()) {
      json.writeStringField("from", from.get());
    }
    json.writeEndObject();
  }

  private static void startArray(SerializedString field, JsonGenerator json) throws IOException {
    json.writeFieldName(field);
    json.writeStartArray();
  }
}
