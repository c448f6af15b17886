package hashbang.cli.sbom;

import hashbang.cli.host.Host;
import hashbang.runner.script.Coordinates;
import hashbang.scanner.detect.Declaration;
import hashbang.scanner.licenses.FileReport;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Files and jars as a CycloneDX 1.6 document. It has no date, so it is the same on every run. */
public final class CycloneDx {
  private static final String APPLICATION = "application";

  private static final String COMMON_ID =
      "MIT|ISC|Zlib|Unlicense|0BSD|BSD-[234]-Clause|(?:Apache|[CEM]PL|CDDL|CC0)-[12]\\.[01]|[AL]?GPL-[\\d.]+-(?:only|or-later)";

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
                // What a jar of class-path: needs is not known, and an empty list would say
                // "nothing".
                jars.libraries().stream()
                    .filter(jar -> jar.coordinates().isPresent())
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
                files.stream().map(CycloneDx::file),
                distinct(jars.libraries()).map(CycloneDx::jar)))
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
    return component(
            "library", ref(jar), coordinates.map(Coordinates::artifact).orElse(jar.listedName()))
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

  /** A validator refuses an id that is newer than its schema, so only the common ones are ids. */
  private static List<JsonObject> licences(String expression) {
    boolean isValid = Declaration.current(expression).isPresent();
    if (isValid && expression.matches(COMMON_ID)) {
      return List.of(JsonObject.of("license", JsonObject.of("id", expression)));
    }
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
    return distinct(jars).map(CycloneDx::ref);
  }

  /** Copies of one jar in two folders are one component. */
  private static Stream<Library> distinct(Collection<Library> jars) {
    Set<String> seen = new HashSet<>();
    return jars.stream().filter(jar -> seen.add(ref(jar)));
  }

  private static String ref(Library jar) {
    return jar.purl().orElse("jar:" + jar.listedName() + ":" + jar.sha256().orElse(""));
  }

  private static String ref(ListedFile file) {
    return "file:" + file.number();
  }
}
