package hashbang.cli.sbom;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.script.Coordinates;
import hashbang.scanner.detect.Declaration;
import java.io.File;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A jar and its licence.
 *
 * @param name its coordinates, or for a jar of {@code class-path:} its path
 * @param sha256 absent only for what is no single file
 * @param declared the licences of its POM
 */
public record Library(
    String name,
    Optional<Coordinates> coordinates,
    Optional<String> sha256,
    Optional<Licence> licence,
    List<Declaration> declared) {
  /** An SPDX expression, and where it is {@code from}: "assumed", "pom" or "jar". */
  public record Licence(String expression, String from) {}

  /** The shortest coordinates that name {@code jar}. */
  static String nameOf(Coordinates jar) {
    boolean isUsual = jar.type().equals("jar") && jar.classifier().isEmpty();
    return isUsual ? jar.library() + ":" + jar.version() : jar.toString();
  }

  /** Its name in a document, which is the same from any folder. */
  String listedName() {
    return coordinates.isPresent() ? name : new File(name).getName();
  }

  /** Its licence, if that is known. */
  public Optional<String> expression() {
    return licence.map(Licence::expression);
  }

  /** Its package URL, if it is from a repository. */
  public Optional<String> purl() {
    return coordinates.map(Library::purlOf);
  }

  private static String purlOf(Coordinates jar) {
    List<String> qualifiers = new ArrayList<>();
    if (!jar.classifier().isEmpty()) {
      qualifiers.add("classifier=" + encoded(jar.classifier()));
    }
    if (!jar.type().equals("jar")) {
      qualifiers.add("type=" + encoded(jar.type()));
    }
    return "pkg:maven/%s/%s@%s"
            .formatted(encoded(jar.group()), encoded(jar.artifact()), encoded(jar.version()))
        + (qualifiers.isEmpty() ? "" : "?" + String.join("&", qualifiers));
  }

  /** A part of a URL's path, with percent signs where it needs them. */
  public static String encoded(String part) {
    return URLEncoder.encode(part, UTF_8).replace("+", "%20");
  }
}
