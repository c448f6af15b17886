package hashbang.runner.classpath;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.host.CacheFolder;
import hashbang.runner.host.FileStamp;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * The Scheme sources in jars, as folders. Kawa's {@code import} and {@code include} can't search a
 * jar, so each jar that has such sources is unpacked once, into the cache.
 */
public final class JarSources {
  /** A larger file is data, and nothing that a source would include. */
  private static final long MOST_BYTES = 16 << 20;

  /**
   * Kawa prefers a compiled library to a source that is older. A time of 0 would mean "missing".
   */
  private static final long LONG_AGO = 1000;

  private JarSources() {}

  /** The folder of each of these class-path entries that is a jar with Scheme sources. */
  public static List<File> of(List<File> libraries, Machine machine) {
    List<File> folders = new ArrayList<>();
    for (File library : libraries) {
      try {
        File folder = library.isFile() ? unpacked(library, machine.cache("sources")) : null;
        if (folder != null && folder.isDirectory()) {
          folders.add(folder);
        }
      } catch (IOException e) {
        machine
            .messages()
            .warn("can't import Scheme libraries from " + library + ": " + e.getMessage());
      }
    }
    return folders;
  }

  /** A jar with no sources gets only the folder above, so that a later run needn't open it. */
  private static File unpacked(File jar, CacheFolder cache) throws IOException {
    Path root;
    try {
      root = cache.writablePath();
    } catch (IOException unusable) {
      File temporary = Files.createTempDirectory("hashbang").toFile();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(temporary)));
      root = temporary.toPath();
    }
    String prefix = checksum(jar.getAbsolutePath()) + "-";
    File version = new File(root.toFile(), prefix + checksum(FileStamp.of(jar).state()));
    if (!version.isDirectory()) {
      for (File older : Objects.requireNonNullElse(root.toFile().listFiles(), new File[0])) {
        if (older.getName().startsWith(prefix) && !older.equals(version)) {
          delete(older);
        }
      }
      File draft = Files.createTempDirectory(root, "draft").toFile();
      try {
        unpack(jar, new File(draft, jar.getName()));
        draft.renameTo(version); // If this fails, another run has been quicker.
      } finally {
        delete(draft);
      }
    }
    return new File(version, jar.getName());
  }

  private static void unpack(File jar, File folder) throws IOException {
    try (ZipFile zip = new ZipFile(jar)) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      if (entries.stream().noneMatch(entry -> entry.getName().matches(".*\\.(sld|scm)"))) {
        return;
      }
      for (ZipEntry entry : entries) {
        Path file = folder.toPath().resolve(entry.getName()).normalize();
        boolean isWanted = !entry.isDirectory() && !entry.getName().endsWith(".class");
        if (isWanted && entry.getSize() <= MOST_BYTES && file.startsWith(folder.toPath())) {
          file.toFile().getParentFile().mkdirs();
          try (InputStream in = zip.getInputStream(entry)) {
            Files.write(file, in.readNBytes((int) MOST_BYTES));
          }
          file.toFile().setLastModified(LONG_AGO);
        }
      }
    }
  }

  private static void delete(File file) {
    for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      delete(inner);
    }
    file.delete();
  }

  private static String checksum(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Long.toHexString(CacheFolder.crc32(bytes, bytes.length));
  }
}
