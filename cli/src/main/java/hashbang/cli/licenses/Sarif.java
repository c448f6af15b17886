package hashbang.cli.licenses;

import hashbang.cli.host.Host;
import hashbang.cli.sbom.JsonObject;
import hashbang.cli.sbom.Library;
import hashbang.reader.Diagnostic;
import hashbang.scanner.licenses.Problem;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The problems as a SARIF 2.1.0 log, from which a CI service annotates the source. */
final class Sarif {
  private Sarif() {}

  /**
   * If a path could not be read, {@code readEveryPath} is false and the log says that it failed.
   */
  static JsonObject of(List<Problem> problems, boolean readEveryPath) {
    JsonObject driver =
        JsonObject.of("name", "Hashbang")
            .and("version", Host.version())
            .and(
                "rules", problems.stream().map(Problem::kind).distinct().sorted().map(Sarif::rule));
    JsonObject run =
        JsonObject.of("tool", JsonObject.of("driver", driver))
            .and("invocations", List.of(JsonObject.of("executionSuccessful", readEveryPath)))
            .and("columnKind", "utf16CodeUnits")
            .and("results", problems.stream().map(Sarif::result));
    return JsonObject.of("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
        .and("version", "2.1.0")
        .and("runs", List.of(run));
  }

  private static JsonObject rule(Problem.Kind kind) {
    return JsonObject.of("id", word(kind))
        .and("shortDescription", text("A file " + kind.what()))
        .and("help", text("To fix: " + kind.remedy()))
        .and("defaultConfiguration", JsonObject.of("level", word(kind.severity())));
  }

  private static JsonObject result(Problem problem) {
    Diagnostic at = problem.diagnostic();
    JsonObject place =
        JsonObject.of("artifactLocation", JsonObject.of("uri", uri(at.source())))
            .and(
                "region",
                JsonObject.of("startLine", Math.max(1, at.line()))
                    .and("startColumn", Math.max(1, at.column())));
    return JsonObject.of("ruleId", word(problem.kind()))
        .and("level", word(problem.kind().severity()))
        .and("message", text(at.message()))
        .and("locations", List.of(JsonObject.of("physicalLocation", place)));
  }

  /** In SARIF's plain text, braces are placeholders, and brackets can make a link. */
  private static JsonObject text(String plain) {
    String text = Diagnostic.printable(plain).replaceAll("[{}]", "$0$0");
    return JsonObject.of(
        "text", text.contains("](") ? text.replaceAll("[\\[\\]\\\\]", "\\\\$0") : text);
  }

  private static String uri(String path) {
    return new File(path).isAbsolute()
        ? Path.of(path).normalize().toUri().toASCIIString()
        : Stream.of(path.replace(File.separatorChar, '/').split("/", -1))
            .map(Library::encoded)
            .collect(Collectors.joining("/"));
  }

  private static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
