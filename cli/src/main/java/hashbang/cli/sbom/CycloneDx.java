package hashbang.cli.sbom;

import hashbang.cli.host.Host;
import hashbang.runner.script.Coordinates;
import hashbang.scanner.detect.Declaration;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.spdx.SpdxList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Files and jars as a CycloneDX 1.6 document. It has no date, so it is the same on every run. */
public final class CycloneDx {
  private static final String APPLICATION = "application";

  private CycloneDx() {}

  /** With an {@code application}'s name, the document describes that as made of the files. */
  public static JsonObject of(
      Optional<String> application, List<ListedFile> files, Inventory jars) {
    JsonObject tool =
        JsonObject.of("type", APPLICATION).and("name", "hashbang").and("version", Host.version());
    Stream<JsonObject> graph =
        Stream.of(
                application.stream()
                    .map(any -> edges(APPLICATION, files.stream().map(CycloneDx::ref))),
                files.stream()
                    .filter(file -> !jars.neededBy(file.report().path()).isEmpty())
                    .map(file -> edges(ref(file), refs(jars.neededBy(file.report().path())))),
                jars.libraries().stream()
                    .map(jar -> edges(ref(jar), refs(jars.neededBy(jar.name())))))
            .flatMap(part -> part);
    return JsonObject.of("bomFormat", "CycloneDX")
        .and("specVersion", "1.6")
        .and("serialNumber", "urn:uuid:" + ListedFile.idOf(files, jars))
        .and("version", 1)
        .and(
            "metadata",
            JsonObject.of("tools", JsonObject.of("components", List.of(tool)))
                .and(
                    "component",
                    application.map(name -> component(APPLICATION, APPLICATION, name))))
        .and(
            "components",
            Stream.concat(
                files.stream().map(CycloneDx::file), jars.libraries().stream().map(CycloneDx::jar)))
        .and("dependencies", graph);
  }

  private static JsonObject file(ListedFile file) {
    FileReport report = file.report();
    List<String> stated =
        Stream.concat(
                report.licences().stream().map(FileReport.Licence::text),
                report.detectedLicences().stream())
            .map(text -> Declaration.current(text).orElse(text))
            .distinct()
            .toList();
    Optional<String> all =
        stated.stream()
            .map(term -> stated.size() > 1 && term.contains(" ") ? "(" + term + ")" : term)
            .reduce((one, other) -> one + " AND " + other);
    return component("file", ref(file), file.name())
        .and("hashes", hashes("SHA-1", report.sha1()))
        .and("licenses", all.map(CycloneDx::licences))
        .and("copyright", file.copyrights());
  }

  private static JsonObject jar(Library jar) {
    Optional<Coordinates> coordinates = jar.coordinates();
    List<JsonObject> declared =
        jar.declared().stream()
            .map(each -> named(each.name().isBlank() ? each.url() : each.name()))
            .toList();
    return component("library", ref(jar), coordinates.map(Coordinates::artifact).orElse(jar.name()))
        .and("group", coordinates.map(Coordinates::group))
        .and("version", coordinates.map(Coordinates::version))
        .and("hashes", jar.sha256().map(sum -> hashes("SHA-256", sum)))
        .and(
            "licenses",
            jar.expression()
                .map(CycloneDx::licences)
                .or(() -> Optional.of(declared).filter(it -> !it.isEmpty())))
        .and("purl", jar.purl());
  }

  /** A listed id has a field of its own, and an unlisted one can only be given as a name. */
  private static List<JsonObject> licences(String expression) {
    if (SpdxList.get().licences().find(expression).isPresent()) {
      return List.of(JsonObject.of("license", JsonObject.of("id", expression)));
    }
    boolean isValid = Declaration.current(expression).isPresent();
    return List.of(isValid ? JsonObject.of("expression", expression) : named(expression));
  }

  private static JsonObject named(String name) {
    return JsonObject.of("license", JsonObject.of("name", name));
  }

  private static JsonObject component(String type, String ref, String name) {
    return JsonObject.of("type", type).and("bom-ref", ref).and("name", name);
  }

  private static List<JsonObject> hashes(String algorithm, String sum) {
    return List.of(JsonObject.of("alg", algorithm).and("content", sum));
  }

  private static JsonObject edges(String ref, Stream<String> needs) {
    return JsonObject.of("ref", ref).and("dependsOn", needs);
  }

  private static Stream<String> refs(List<Library> jars) {
    return jars.stream().map(CycloneDx::ref);
  }

  private static String ref(Library jar) {
    return jar.purl().orElse("jar:" + jar.name());
  }

  private static String ref(ListedFile file) {
    return "file:" + file.number();
  }
}
