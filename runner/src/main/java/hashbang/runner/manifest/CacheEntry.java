package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.manifest.Resolver.Stamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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
    file = CheckedFile.forKey(Folders.cache().resolve("class-paths"), key);
  }

  /** The answer. A miss is an exception. */
  DataInputStream read() throws IOException {
    DataInputStream in =
        new DataInputStream(new ByteArrayInputStream(CheckedFile.read(file, MOST_BYTES)));
    if (!Arrays.equals(in.readNBytes(key.length), key)) {
      throw new IOException("the answer to another question");
    }
    return in;
  }

  void write(byte[] answer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    bytes.write(key);
    bytes.write(answer);
    Files.createDirectories(file.toPath().resolveSibling(""));
    CheckedFile.write(file, bytes.toByteArray());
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
}
