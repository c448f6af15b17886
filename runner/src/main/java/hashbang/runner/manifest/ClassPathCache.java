package hashbang.runner.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Query;
import hashbang.runner.manifest.Resolver.Stamp;
import hashbang.runner.manifest.Resolver.Validity;
import hashbang.runner.manifest.Resolver.Warning;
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
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * Remembers the answer to a query for as long as it is valid, in a file that ends with a checksum.
 * Anything amiss makes it a miss, and the next write mends it.
 */
final class ClassPathCache {
  private static final int FORMAT = 2;
  private static final int MOST_BYTES = 1 << 24;

  /** These choose the settings and the local repository, or activate the profiles of POMs. */
  private static final List<String> PROPERTIES =
      List.of("user.home", "maven.home", "maven.repo.local", "java.version", "os.name", "os.arch");

  private final String key;
  private final boolean offline;
  private final File file;

  ClassPathCache(Query query) {
    StringBuilder text = new StringBuilder().append(FORMAT);
    text.append(query.dependencies()).append(query.repositories());
    for (String property : PROPERTIES) {
      text.append('\n').append(System.getProperty(property));
    }
    key = text.append('\n').append(System.getenv("MAVEN_HOME")).toString();
    offline = query.offline();
    byte[] bytes = key.getBytes(UTF_8);
    String name = Long.toHexString(checksum(bytes, bytes.length));
    file = Folders.cache().resolve("class-paths").resolve(name).toFile();
  }

  Optional<ClassPath> read() {
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES);
      int end = bytes.length - Long.BYTES;
      if (end < 0 || ByteBuffer.wrap(bytes).getLong(end) != checksum(bytes, end)) {
        return Optional.empty();
      }
      DataInputStream data = new DataInputStream(new ByteArrayInputStream(bytes));
      if (!data.readUTF().equals(key)) {
        return Optional.empty();
      }
      ClassPath stored = decode(data);
      return holds(stored.validity()) ? Optional.of(stored) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void write(ClassPath classPath) {
    try {
      if (!classPath.validity().complete()) {
        Files.deleteIfExists(file.toPath());
        return;
      }
      Path temporary =
          Files.createTempFile(
              Files.createDirectories(file.toPath().resolveSibling("")), "new", null);
      try {
        Files.write(temporary, encode(classPath));
        Files.move(temporary, file.toPath(), StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      // Without a cache the script runs all the same, and the next run resolves again.
    }
  }

  private boolean holds(Validity validity) {
    for (Stamp stamp : validity.files()) {
      if (!stamp.isCurrent()) {
        return false;
      }
    }
    return offline || System.currentTimeMillis() < validity.expiry();
  }

  private byte[] encode(ClassPath classPath) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeUTF(key);
    out.writeInt(classPath.jars().size());
    for (Jar jar : classPath.jars()) {
      out.writeUTF(jar.coordinates());
      out.writeUTF(jar.file().getPath());
    }
    out.writeInt(classPath.warnings().size());
    for (Warning warning : classPath.warnings()) {
      out.writeInt(warning.dependency());
      out.writeUTF(warning.message());
    }
    out.writeInt(classPath.validity().files().size());
    for (Stamp stamp : classPath.validity().files()) {
      out.writeUTF(stamp.file().getPath());
      out.writeLong(stamp.length());
      out.writeLong(stamp.modified());
    }
    out.writeLong(classPath.validity().expiry());
    out.writeLong(checksum(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private static ClassPath decode(DataInputStream in) throws IOException {
    List<Jar> jars = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      jars.add(new Jar(in.readUTF(), new File(in.readUTF())));
    }
    List<Warning> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(new Warning(in.readInt(), in.readUTF()));
    }
    List<Stamp> files = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      files.add(new Stamp(new File(in.readUTF()), in.readLong(), in.readLong()));
    }
    return new ClassPath(jars, warnings, new Validity(true, files, in.readLong()));
  }

  /** A message digest would take longer to load than all the rest of a cached start. */
  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
