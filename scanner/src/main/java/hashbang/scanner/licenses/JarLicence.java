package hashbang.scanner.licenses;

import hashbang.scanner.detect.Declaration;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.detect.Detector;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a jar itself says of its licence. None of it is loaded. */
public final class JarLicence {
  /** Licence files in other folders are those of the code that the jar has borrowed. */
  private static final Pattern OWN_FILE =
      Pattern.compile("(?:META-INF/)?(?!.*\\.class$)" + NearestLicences.NAME.pattern());

  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");
  private static final Pattern NAME_AND_LINK =
      Pattern.compile("\\s*(?:\"([^\"]*)\"|([^;]*))(?:.*?;\\s*link=\"?([^\";]*))?.*");

  private JarLicence() {}

  /** Whether {@code jar} has a licence file of its own. */
  public static boolean hasFile(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return !filesIn(zip).isEmpty();
    }
  }

  /**
   * What its licence files state, if they all state the same, or else its {@code Bundle-License}.
   *
   * @throws IOException if one of those is huge or damaged
   */
  public static Optional<String> of(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      Set<Optional<String>> stated = new HashSet<>();
      for (ZipEntry entry : filesIn(zip)) {
        List<Detection> detected = Detector.inText(read(zip, entry));
        if (!detected.isEmpty()) {
          stated.add(Detection.expressionOf(detected));
        }
      }
      if (!stated.isEmpty()) {
        return stated.size() == 1 ? stated.iterator().next() : Optional.empty();
      }
      ZipEntry entry = zip.getEntry(JarFile.MANIFEST_NAME);
      Manifest manifest =
          entry == null ? new Manifest() : new Manifest(new ByteArrayInputStream(read(zip, entry)));
      return Optional.ofNullable(manifest.getMainAttributes().getValue("Bundle-License"))
          .flatMap(header -> Declaration.choiceOf(declarations(header)));
    }
  }

  /** OSGi puts commas between licences, but many a header is one name with a comma in it. */
  private static List<Declaration> declarations(String header) {
    List<Declaration> declarations = new ArrayList<>();
    String clauses = header.replaceAll("(?i),(?= ?v(?:ersion)?\\.? ?\\d)", "");
    for (MatchResult clause : CLAUSE.matcher(clauses).results().toList()) {
      Matcher parts = NAME_AND_LINK.matcher(clause.group());
      if (parts.matches()) {
        declarations.add(
            new Declaration(parts.replaceFirst("$1$2").strip(), parts.replaceFirst("$3")));
      }
    }
    return declarations;
  }

  private static List<? extends ZipEntry> filesIn(ZipFile zip) {
    return zip.stream().filter(entry -> OWN_FILE.matcher(entry.getName()).matches()).toList();
  }

  private static byte[] read(ZipFile zip, ZipEntry entry) throws IOException {
    byte[] content;
    try (InputStream in = zip.getInputStream(entry)) {
      content = in.readNBytes(NearestLicences.MOST_BYTES + 1);
    } catch (IOException e) {
      throw new IOException(entry + " is damaged: " + e.getMessage(), e);
    }
    CRC32 sum = new CRC32();
    sum.update(content);
    if (content.length > NearestLicences.MOST_BYTES) {
      throw new IOException(entry + " is over 1 MB");
    } else if (sum.getValue() != entry.getCrc()) {
      throw new IOException(entry + " is damaged: its checksum is wrong");
    }
    return content;
  }
}
