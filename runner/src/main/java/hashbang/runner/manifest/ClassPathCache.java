package hashbang.runner.manifest;

import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Query;
import hashbang.runner.manifest.Resolver.Validity;
import hashbang.runner.manifest.Resolver.Warning;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Remembers the class path for a query for as long as it is valid. */
final class ClassPathCache {
  private final CacheEntry entry;
  private final boolean offline;

  ClassPathCache(Query query) {
    entry =
        new CacheEntry(
            List.of(query.dependencies(), query.repositories(), query.boms(), query.exclusions())
                .toString());
    offline = query.offline();
  }

  Optional<ClassPath> read() {
    try {
      ClassPath stored = decode(entry.read());
      return offline || System.currentTimeMillis() < stored.validity().expiry()
          ? Optional.of(stored)
          : Optional.empty();
    } catch (IOException miss) {
      return Optional.empty();
    }
  }

  void write(ClassPath classPath) {
    try {
      if (classPath.validity().complete()) {
        entry.write(encode(classPath));
      } else {
        entry.delete();
      }
    } catch (IOException e) {
      // Without a cache the script runs all the same, and the next run resolves again.
    }
  }

  private static byte[] encode(ClassPath classPath) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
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
    CacheEntry.writeStamps(classPath.validity().files(), out);
    out.writeLong(classPath.validity().expiry());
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
    return new ClassPath(
        jars, warnings, new Validity(true, CacheEntry.readCurrentStamps(in), in.readLong()));
  }
}
