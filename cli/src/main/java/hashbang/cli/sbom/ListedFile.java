package hashbang.cli.sbom;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.scanner.comments.Notice;
import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.walk.SourceFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** A scanned file, with the name and the number that a document gives it. */
public record ListedFile(FileReport report, String name, int number) {
  /** Names the files from their project's root, or from the folder that holds all their roots. */
  public static List<ListedFile> of(List<FileReport> files) {
    Optional<Path> base =
        files.stream().flatMap(file -> file.source().root().stream()).reduce(ListedFile::around);
    List<ListedFile> listed = new ArrayList<>();
    for (FileReport file : files) {
      SourceFile source = file.source();
      Path path =
          source
              .root()
              .map(root -> base.orElseThrow().relativize(root.resolve(source.pathFromRoot())))
              .orElse(source.path());
      String name = path.toString().replace(File.separatorChar, '/');
      listed.add(new ListedFile(file, name, listed.size() + 1));
    }
    return listed;
  }

  private static Path around(Path one, Path other) {
    Path parent = one.getParent();
    return other.startsWith(one) || parent == null ? one : around(parent, other);
  }

  /** An id for a document, which is the same for the same contents. */
  static UUID idOf(List<ListedFile> files, Inventory jars) {
    StringBuilder contents = new StringBuilder();
    for (ListedFile file : files) {
      Stream.of(file.name, file.report.sha1(), file.statements(), file.copyrights())
          .forEach(part -> contents.append(part).append('\0'));
    }
    for (Library jar : jars.libraries()) {
      contents.append(jar.listedName()).append(jar.sha256()).append(jar.expression());
    }
    return UUID.nameUUIDFromBytes(contents.toString().getBytes(UTF_8));
  }

  /** Its whole expressions, one to a line. */
  Optional<String> statements() {
    return lines(
        Stream.concat(
            report.licences().stream().map(licence -> "Declared: " + licence.text()),
            report.detectedLicences().stream().map(expression -> "Detected: " + expression)));
  }

  Optional<String> copyrights() {
    return lines(report.notices().stream().map(Notice::text));
  }

  private static Optional<String> lines(Stream<String> lines) {
    return Optional.of(String.join("\n", lines.toList())).filter(text -> !text.isEmpty());
  }
}
