package hashbang.scanner.reuse;

import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.spdx.SpdxIds;
import hashbang.scanner.spdx.SpdxList;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A file in a project's {@code LICENSES} folder.
 *
 * @param path the path as it is shown
 * @param id the id that its name gives, which need not be a valid one
 */
public record LicenceFile(Path path, String id, boolean hasExtension) {
  /** The folder, as it is shown. */
  public static Path folderOf(Root root) {
    return root.shown(root.path().resolve("LICENSES"));
  }

  /** The files in the folder and below it, sorted, but for hidden and {@code .license} files. */
  public static List<LicenceFile> allIn(Root root) throws IOException {
    Path shown = folderOf(root);
    Path folder = root.environment().locate(shown);
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return paths
          .filter(path -> Files.isRegularFile(path) && !isSkipped(folder.relativize(path)))
          .sorted()
          .map(path -> at(shown.resolve(folder.relativize(path))))
          .toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** The licence or exception that is spelled {@code id}, in any letter case. */
  public static Optional<SpdxIds.Id> lookUp(String id) {
    SpdxList list = SpdxList.get();
    return list.licences().find(id).or(() -> list.exceptions().find(id));
  }

  /** Whether {@code id} names a licence of the project's own. */
  public static boolean isReference(String id) {
    return id.matches("LicenseRef-[A-Za-z0-9.-]+");
  }

  /** The entry of the SPDX list for this file. Letter case counts in the name of a file. */
  public Optional<SpdxIds.Id> listed() {
    return lookUp(id).filter(listed -> listed.name().equals(id));
  }

  /** Reads the file, in whichever usual encoding it has. */
  public String text(Root root) throws IOException {
    byte[] content = Files.readAllBytes(root.environment().locate(path));
    Scan scan = Hashbang.builder().withoutServices().build().scanText("", content, List.of());
    return new String(content, scan.charset()).replaceFirst("^\uFEFF", "");
  }

  private static boolean isSkipped(Path below) {
    for (Path name : below) {
      if (name.toString().startsWith(".")) {
        return true;
      }
    }
    return below.toString().endsWith(".license");
  }

  private static LicenceFile at(Path path) {
    String name = String.valueOf(path.getFileName());
    int dot = name.lastIndexOf('.');
    LicenceFile whole = new LicenceFile(path, name, false);
    // The dot in Apache-2.0 starts no extension.
    return dot < 0 || whole.listed().isPresent()
        ? whole
        : new LicenceFile(path, name.substring(0, dot), true);
  }
}
