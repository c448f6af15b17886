package hashbang.runner.export;

import hashbang.runner.host.AtomicWrite;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The file that an export writes, whole or not at all. */
final class OutputJar {
  /** The time of every entry. A zip file keeps local times, so the time zone has no effect. */
  private static final LocalDateTime TIME = LocalDateTime.of(1980, 2, 1, 0, 0);

  private static final byte[] ZIP_START = {'P', 'K', 3, 4};

  private final Path path;

  /** Checks that the name can be used. If it is a link, the file behind it is written. */
  OutputJar(String name) throws IOException {
    Path given = Path.of(name).toAbsolutePath();
    Path folder = given.getParent();
    if (Files.isDirectory(given) || name.endsWith("/")) {
      throw new IOException("that is a folder; name a file, such as program.jar");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    path =
        Files.exists(given) ? given.toRealPath() : folder.toRealPath().resolve(given.getFileName());
    if (Files.exists(path) && !(Files.isRegularFile(path) && looksLikeJar())) {
      throw new IOException("it exists and is not a jar; the jar's name comes first");
    }
  }

  /** Whether {@code file} is this one, by any name. */
  boolean is(Path file) {
    try {
      return Files.exists(path) && Files.isSameFile(path, file);
    } catch (IOException noSuchFile) {
      return false;
    }
  }

  void refuseToReplace(File input) throws IOException {
    if (is(input.toPath())) {
      throw new IOException("it is one of the files that the jar is made from");
    }
  }

  void write(JarContents contents) throws IOException {
    AtomicWrite.durably(
        path.toFile(),
        out -> {
          ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(out));
          fill(zip, contents);
          zip.finish(); // Closing would close the file too, which still has to be synced.
          zip.flush();
        });
  }

  private boolean looksLikeJar() throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return path.toString().toLowerCase(Locale.ROOT).endsWith(".jar")
          || Arrays.equals(in.readNBytes(ZIP_START.length), ZIP_START);
    }
  }

  private static void fill(ZipOutputStream zip, JarContents contents) throws IOException {
    Set<String> written = new HashSet<>();
    ByteArrayOutputStream manifest = new ByteArrayOutputStream();
    contents.manifest.write(manifest);
    put(zip, JarFile.MANIFEST_NAME, manifest.toByteArray(), written);
    for (Map.Entry<String, EntryContent> entry : contents.entries.entrySet()) {
      put(zip, entry.getKey(), entry.getValue().read(), written);
    }
  }

  /** Writes an entry after those of its folders, which libraries need to scan a package. */
  private static void put(ZipOutputStream zip, String name, byte[] content, Set<String> written)
      throws IOException {
    if (!written.add(name)) {
      return;
    }
    String folder = name.substring(0, name.lastIndexOf('/', name.length() - 2) + 1);
    if (!folder.isEmpty()) {
      put(zip, folder, new byte[0], written);
    }
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(TIME);
    zip.putNextEntry(entry);
    zip.write(content);
  }
}
