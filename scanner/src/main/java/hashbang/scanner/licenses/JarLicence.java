package hashbang.scanner.licenses;

import hashbang.scanner.detect.Declaration;
import hashbang.scanner.detect.Detector;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a jar itself says of its licence. None of it is loaded. */
public final class JarLicence {
  /**
   * A file in another folder, or such as LICENSE-asm, may be that of code that the jar borrowed.
   */
  private static final Pattern OWN_FILE =
      Pattern.compile(
          "(?i)(?:META-INF/)?(?:(?:un)?licen[cs]e|copying)(?:\\.(?:lesser|lib))?(?:\\.(?:txt|md))?");

  private static final Pattern CLAUSE = Pattern.compile("(?:[^,\"]++|\"[^\"]*+\")++");
  private static final Pattern ATTRIBUTE =
      Pattern.compile(";\\s*(\\w+)\\s*=\\s*(\"[^\"]*\"|[^;]*)");

  private JarLicence() {}

  /** Whether {@code jar} has a licence file of its own. */
  public static boolean hasFile(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      return !filesIn(zip).isEmpty();
    }
  }

  /**
   * Its {@code Bundle-License}, unless it has licence files that state none of that. Without one,
   * the licence that those files state, if it is all that they state. A file with several may offer
   * a choice, or add those of borrowed code.
   *
   * @throws IOException if one of those is huge or damaged
   */
  public static Optional<String> of(File jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      List<? extends ZipEntry> files = filesIn(zip);
      Set<Optional<String>> stated = new HashSet<>();
      for (ZipEntry entry : files) {
        Detector.inText(read(zip, entry)).forEach(each -> stated.add(each.expression()));
      }
      ZipEntry entry = zip.getEntry(JarFile.MANIFEST_NAME);
      Manifest manifest =
          entry == null ? new Manifest() : new Manifest(new ByteArrayInputStream(read(zip, entry)));
      Optional<String> header =
          Optional.ofNullable(manifest.getMainAttributes().getValue("Bundle-License"))
              .flatMap(JarLicence::expressionOf);
      if (header.isEmpty()) {
        return stated.size() == 1 ? stated.iterator().next() : Optional.empty();
      }
      Declaration declared = new Declaration(header.get(), "");
      return header.filter(
          any ->
              files.isEmpty()
                  || stated.stream().flatMap(Optional::stream).anyMatch(declared::admits));
    }
  }

  /** OSGi puts commas between licences, but many a header is one name with a comma in it. */
  private static Optional<String> expressionOf(String header) {
    List<Declaration> clauses =
        CLAUSE.matcher(header).results().map(clause -> declaration(clause.group())).toList();
    boolean isList =
        clauses.stream().allMatch(each -> Declaration.choiceOf(List.of(each)).isPresent());
    return Declaration.choiceOf(List.of(declaration(header)))
        .filter(whole -> !isList || !header.contains("://"))
        .or(() -> isList ? Declaration.choiceOf(clauses) : Optional.empty());
  }

  private static Declaration declaration(String clause) {
    String link =
        ATTRIBUTE
            .matcher(clause)
            .results()
            .filter(each -> each.group(1).equals("link"))
            .map(each -> each.group(2))
            .findFirst()
            .orElse("");
    String name = ATTRIBUTE.matcher(clause).replaceAll("");
    return new Declaration(name.replace("\"", "").strip(), link.replace("\"", ""));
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
