package hashbang.runner.deps;

import hashbang.runner.deps.Resolver.ClassPath;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.deps.Resolver.Validity;
import hashbang.runner.deps.Resolver.Warning;
import hashbang.runner.host.CacheFolder;
import hashbang.runner.host.FileStamp;
import hashbang.runner.host.Machine;
import hashbang.runner.script.Coordinates;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps one answer of the resolver's for as long as it is valid. */
final class ClassPathCache {
  /** These choose the settings and the local repository, or activate the profiles of POMs. */
  private static final List<String> PROPERTIES =
      List.of("user.home", "maven.repo.local", "java.version", "os.name", "os.arch");

  private final CacheFolder folder;
  private final String key;

  /** The {@code question} must hold all that the answer depends on, apart from the machine. */
  ClassPathCache(List<String> question, Machine machine) {
    List<String> parts = new ArrayList<>(List.of("format 5"));
    parts.addAll(question);
    for (String property : PROPERTIES) {
      parts.add(machine.property(property));
    }
    parts.add(MavenHome.of(machine).toString());
    key = String.join("\0", parts);
    folder = machine.cache("resolved");
  }

  /** The answer, unless one of its files has changed. Offline, it does not expire. */
  Optional<ClassPath> read(boolean offline) {
    try {
      DataInputStream in = folder.read(key).orElse(null);
      return in == null ? Optional.empty() : decode(in, offline);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  void write(ClassPath answer) {
    try {
      if (answer.validity().complete()) {
        folder.write(key, encode(answer));
      } else {
        folder.remove(key);
      }
    } catch (IOException e) {
      // Without a cache the script runs all the same, and the next run resolves again.
    }
  }

  private static byte[] encode(ClassPath answer) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeLong(answer.validity().expiry());
    out.writeInt(answer.validity().files().size());
    for (FileStamp stamp : answer.validity().files()) {
      out.writeUTF(stamp.file().getAbsolutePath());
      out.writeUTF(stamp.state());
    }
    out.writeInt(answer.jars().size());
    for (Jar jar : answer.jars()) {
      out.writeUTF(jar.coordinates().toString());
      out.writeUTF(jar.file().getPath());
    }
    out.writeInt(answer.warnings().size());
    for (Warning warning : answer.warnings()) {
      out.writeInt(warning.dependency());
      out.writeUTF(warning.message());
    }
    return bytes.toByteArray();
  }

  private static Optional<ClassPath> decode(DataInput in, boolean offline) throws IOException {
    long expiry = in.readLong();
    boolean isValid = offline || System.currentTimeMillis() < expiry;
    List<FileStamp> stamps = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      FileStamp stamp = new FileStamp(new File(in.readUTF()), in.readUTF());
      isValid &= stamp.isCurrent();
      stamps.add(stamp);
    }
    List<Jar> jars = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      jars.add(new Jar(Coordinates.parse(in.readUTF()), new File(in.readUTF())));
    }
    List<Warning> warnings = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      warnings.add(new Warning(in.readInt(), in.readUTF()));
    }
    ClassPath answer = new ClassPath(jars, warnings, new Validity(true, stamps, expiry));
    return isValid ? Optional.of(answer) : Optional.empty();
  }
}
