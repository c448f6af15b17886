package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;

/**
 * Remembers a resolved class path, in a file of the request, one line for each jar with its size,
 * and a checksum. Anything amiss makes it a miss, and the next write mends it.
 */
final class ClassPathCache {
  /** As in Maven, a snapshot or a range is looked at again after a day. */
  private static final long MOVING_VERSION_MILLIS = 24 * 60 * 60 * 1000L;

  private final String request;
  private final boolean versionsMove;
  private final File file;

  ClassPathCache(List<String> coordinates, List<String> repositories) {
    File settings = new File(System.getProperty("user.home"), ".m2/settings.xml");
    request =
        coordinates
            + " "
            + repositories
            + " "
            + settings
            + " "
            + settings.lastModified()
            + " "
            + System.getProperty("maven.repo.local")
            + "\n";
    boolean moves = false;
    for (String one : coordinates) {
      moves |=
          one.endsWith("SNAPSHOT")
              || one.endsWith(":LATEST")
              || one.endsWith(":RELEASE")
              || one.contains(",");
    }
    versionsMove = moves;
    file = Folders.cache().resolve("class-paths").resolve(checksum(request)).toFile();
  }

  /** The jars, or none on a miss. */
  List<File> read(boolean offline) {
    if (versionsMove
        && !offline
        && System.currentTimeMillis() - file.lastModified() > MOVING_VERSION_MILLIS) {
      return List.of();
    }
    String stored;
    try (InputStream in = new FileInputStream(file)) {
      stored = new String(in.readNBytes(1 << 20), UTF_8);
    } catch (IOException e) {
      return List.of();
    }
    String[] lines = stored.split("\n", -1);
    List<File> jars = new ArrayList<>();
    for (int i = 1; i < lines.length - 1; i++) {
      jars.add(new File(lines[i].substring(lines[i].indexOf(' ') + 1)));
    }
    return stored.equals(describe(jars)) ? jars : List.of();
  }

  void write(List<File> jars) {
    try {
      Path temporary =
          Files.createTempFile(
              Files.createDirectories(file.toPath().resolveSibling("")), "new", null);
      try {
        Files.writeString(temporary, describe(jars));
        Files.move(temporary, file.toPath(), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      // Without a cache the script runs all the same, and the next run resolves again.
    }
  }

  private String describe(List<File> jars) {
    StringBuilder text = new StringBuilder(request);
    for (File jar : jars) {
      text.append(jar.length()).append(' ').append(jar).append('\n');
    }
    return text + checksum(text.toString());
  }

  /** A message digest would take longer to load than all the rest of a cached start. */
  private static String checksum(String text) {
    CRC32 crc = new CRC32();
    crc.update(text.getBytes(UTF_8));
    return Long.toHexString(crc.getValue());
  }
}
