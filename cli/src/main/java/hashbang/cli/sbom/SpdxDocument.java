package hashbang.cli.sbom;

import hashbang.cli.host.Host;
import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.runner.script.Coordinates;
import hashbang.scanner.licenses.ExpressionChecker;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Leaves;
import hashbang.scanner.spdx.SpdxList;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Files and jars as an SPDX 2.3 JSON document, which is the same on every run over the same files.
 */
public final class SpdxDocument {
  private static final String DOCUMENT = "SPDXRef-DOCUMENT";
  private static final String UNKNOWN = "NOASSERTION";

  private final List<ListedFile> files;
  private final Inventory jars;
  private final List<Library> packages;

  /** The LicenseRefs that the document must define, each with the id as a file wrote it. */
  private final TreeMap<String, String> references = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private SpdxDocument(List<ListedFile> files, Inventory jars) {
    this.files = files;
    this.jars = jars;
    packages = List.copyOf(jars.libraries());
    // These fill the references, which must be complete before the document is streamed.
    files.forEach(this::idsIn);
    packages.forEach(this::expressionOf);
  }

  /**
   * The document.
   *
   * @param epoch the value of {@code SOURCE_DATE_EPOCH}
   * @param texts the texts of LicenseRefs, by their ids
   */
  public static JsonObject of(
      List<ListedFile> files, Inventory jars, String epoch, Map<String, String> texts) {
    return new SpdxDocument(files, jars).json(epoch, texts);
  }

  private JsonObject json(String epoch, Map<String, String> texts) {
    // The field takes only the major and the minor version.
    String listVersion = SpdxList.get().version().replaceFirst("^(\\d+\\.\\d+).*", "$1");
    return JsonObject.of("spdxVersion", "SPDX-2.3")
        .and("dataLicense", "CC0-1.0")
        .and("SPDXID", DOCUMENT)
        .and("name", "scheme-files")
        .and(
            "documentNamespace",
            "https://spdx.org/spdxdocs/hashbang-" + ListedFile.idOf(files, jars))
        .and(
            "creationInfo",
            JsonObject.of("created", created(epoch).toString())
                .and("licenseListVersion", listVersion)
                .and("creators", List.of("Tool: hashbang-" + Host.version())))
        .and("files", files.stream().map(this::file))
        .and("packages", packages.isEmpty() ? Optional.empty() : packages.stream().map(this::jar))
        .and(
            "hasExtractedLicensingInfos",
            references.entrySet().stream()
                .map(
                    each ->
                        JsonObject.of("licenseId", each.getKey())
                            .and("name", each.getValue())
                            .and(
                                "extractedText",
                                texts.getOrDefault(
                                    each.getValue(),
                                    "SPDX-License-Identifier: " + each.getValue()))))
        .and("relationships", relationships());
  }

  private Instant created(String epoch) {
    return Optional.of(epoch)
        .filter(seconds -> seconds.matches("\\d{1,11}"))
        .map(seconds -> Instant.ofEpochSecond(Long.parseLong(seconds)))
        .or(
            () ->
                files.stream().map(file -> file.report().modified()).max(Comparator.naturalOrder()))
        .orElse(Instant.EPOCH)
        .truncatedTo(ChronoUnit.SECONDS);
  }

  private JsonObject file(ListedFile file) {
    List<String> ids = idsIn(file);
    return JsonObject.of("fileName", "./" + file.name())
        .and("SPDXID", idOf(file))
        .and("licenseConcluded", UNKNOWN)
        .and("checksums", checksums("SHA1", file.report().sha1()))
        .and("licenseInfoInFiles", ids.isEmpty() ? List.of(UNKNOWN) : ids)
        // The list above has no room for AND and OR.
        .and("licenseComments", file.statements())
        .and("copyrightText", file.copyrights().orElse(UNKNOWN));
  }

  private JsonObject jar(Library jar) {
    boolean isAssumed = jar.licence().filter(it -> it.from().equals("assumed")).isPresent();
    return JsonObject.of(
            "name", jar.coordinates().map(Coordinates::library).orElse(jar.listedName()))
        .and("SPDXID", idOf(jar))
        .and("versionInfo", jar.coordinates().map(Coordinates::version))
        .and("downloadLocation", UNKNOWN)
        .and("filesAnalyzed", false)
        .and("checksums", jar.sha256().map(sum -> checksums("SHA256", sum)))
        .and("licenseConcluded", expressionOf(jar))
        .and("licenseDeclared", isAssumed ? UNKNOWN : expressionOf(jar))
        .and("copyrightText", UNKNOWN)
        .and(
            "externalRefs",
            jar.purl()
                .map(
                    purl ->
                        List.of(
                            JsonObject.of("referenceCategory", "PACKAGE-MANAGER")
                                .and("referenceType", "purl")
                                .and("referenceLocator", purl))));
  }

  private List<JsonObject> relationships() {
    List<JsonObject> all = new ArrayList<>();
    if (files.isEmpty()) {
      all.add(relationship(DOCUMENT, "DESCRIBES", "NONE"));
    }
    for (ListedFile file : files) {
      all.add(relationship(DOCUMENT, "DESCRIBES", idOf(file)));
      addNeeds(idOf(file), file.report().path(), all);
    }
    packages.forEach(jar -> addNeeds(idOf(jar), jar.name(), all));
    return all;
  }

  private void addNeeds(String id, String name, List<JsonObject> all) {
    jars.neededBy(name).forEach(needed -> all.add(relationship(id, "DEPENDS_ON", idOf(needed))));
  }

  private static JsonObject relationship(String from, String type, String to) {
    return JsonObject.of("spdxElementId", from)
        .and("relationshipType", type)
        .and("relatedSpdxElement", to);
  }

  private static List<JsonObject> checksums(String algorithm, String sum) {
    return List.of(JsonObject.of("algorithm", algorithm).and("checksumValue", sum));
  }

  private List<String> idsIn(ListedFile file) {
    return Stream.concat(
            file.report().licences().stream().map(FileReport.Licence::tree),
            file.report().detectedTrees().stream())
        .flatMap(Leaves::of)
        .map(this::textOf)
        .distinct()
        .toList();
  }

  private String expressionOf(Library jar) {
    return jar.expression()
        .map(ExpressionChecker::parseWellFormed)
        .map(this::textOf)
        .orElse(UNKNOWN);
  }

  /** What the lists don't hold becomes a LicenseRef, so that the document stays valid. */
  private String textOf(LicenseExpression tree) {
    if (tree instanceof LicenseExpression.Or any) {
      return any.terms().stream().map(this::textOf).collect(Collectors.joining(" OR "));
    } else if (tree instanceof LicenseExpression.And all) {
      return all.terms().stream()
          .map(
              term ->
                  term instanceof LicenseExpression.Or ? "(" + textOf(term) + ")" : textOf(term))
          .collect(Collectors.joining(" AND "));
    }
    License license = Leaves.licenseOf(tree);
    String id =
        SpdxList.get()
            .licences()
            .find(license.id())
            .map(listed -> listed.name() + (license.orLater() ? "+" : ""))
            .orElseGet(() -> reference(license.id()));
    if (!(tree instanceof LicenseExpression.With with)) {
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

  private static String idOf(ListedFile file) {
    return "SPDXRef-File-" + file.number();
  }

  private String idOf(Library jar) {
    return "SPDXRef-Package-" + (packages.indexOf(jar) + 1);
  }
}
