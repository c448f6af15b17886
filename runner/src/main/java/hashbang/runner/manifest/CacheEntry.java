package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.manifest.Resolver.Stamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file that holds one answer of the resolver's, between its key and a checksum. Anything amiss
 * makes it a miss, and the next write mends it.
 */
final class CacheEntry {
  private static final int FORMAT = 3;
  private static final int MOST_BYTES = 1 << 24;

  /** These choose the settings and the local repository, or activate the profiles of POMs. */
  private static final List<String> PROPERTIES =
      List.of("user.home", "maven.home", "maven.repo.local", "java.version", "os.name", "os.arch");

  private final byte[] key;
  private final File file;

  CacheEntry(String question) {
    StringBuilder text = new StringBuilder().append(FORMAT).append(question);
    for (String property : PROPERTIES) {
      text.append('\n').append(System.getProperty(property));
    }
    text.append('\n').append(System.getenv("MAVEN_HOME")).append('\0');
    key = text.toString().getBytes(UTF_8);
    String name = Long.toHexString(checksum(key, key.length));
    file = Folders.cache().resolve("class-paths").resolve(name).toFile();
  }

  /** The answer. A miss is an exception. */
  DataInputStream read() throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      int end = bytes.length - Long.BYTES;
      if (end < key.length
          || ByteBuffer.wrap(bytes).getLong(end) != checksum(bytes, end)
          || !Arrays.equals(bytes, 0, key.length, key, 0, key.length)) {
        throw new IOException("damaged, or the answer to another question");
      }
      return new DataInputStream(new ByteArrayInputStream(bytes, key.length, end - key.length));
    }
  }

  void write(byte[] answer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(key);
    bytes.write(answer);
    new DataOutputStream(bytes).writeLong(checksum(bytes.toByteArray(), bytes.size()));
    Path temporary =
        Files.createTempFile(
            Files.createDirectories(file.toPath().resolveSibling("")), "new", null);
    try {
      Files.write(temporary, bytes.toByteArray());
      Files.move(temporary, file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  void delete() throws IOException {
    Files.deleteIfExists(file.toPath());
  }

  static void writeStamps(List<Stamp> stamps, DataOutputStream out) throws IOException {
    out.writeInt(stamps.size());
    for (Stamp stamp : stamps) {
      out.writeUTF(stamp.file().getPath());
      out.writeLong(stamp.length());
      out.writeLong(stamp.modified());
    }
  }

  /** It is a miss if one of the files has changed. */
  static List<Stamp> readCurrentStamps(DataInputStream in) throws IOException {
    List<Stamp> stamps = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      Stamp stamp = new Stamp(new File(in.readUTF()), in.readLong(), in.readLong());
      if (!stamp.isCurrent()) {
        throw new IOException("out of date");
      }
      stamps.add(stamp);
    }
    return stamps;
  }

  /** A message digest would take longer to load than all the rest of a cached start. */
  static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
