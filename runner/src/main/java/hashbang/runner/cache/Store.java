package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import hashbang.runner.manifest.CheckedFile;
import hashbang.runner.manifest.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The file for one key, in a private folder of limited size. A damaged one is as good as none. */
final class Store {
  static final int MOST_BYTES = 64 << 20;
  static final int MOST_ENTRY_BYTES = MOST_BYTES / 4;
  private static final int MOST_FILES = 500;
  private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

  private final Path folder = Folders.cache().resolve("code");
  private final File file;

  Store(String key) {
    file = CheckedFile.forKey(folder, key.getBytes(UTF_8));
  }

  Optional<byte[]> read() {
    try {
      byte[] bytes = CheckedFile.read(file, MOST_BYTES);
      if (!isPrivate()) {
        return Optional.empty();
      }
      long now = System.currentTimeMillis();
      if (now - file.lastModified() > DAY_MILLIS) {
        file.setLastModified(now); // What is used is kept longest.
      }
      return Optional.of(bytes);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  void write(byte[] entry) throws Uncacheable {
    if (entry.length > MOST_ENTRY_BYTES) {
      throw new Uncacheable("its code is too large");
    }
    try {
      makeFolder();
      if (!isPrivate()) {
        throw new Uncacheable(folder + " is not yours alone");
      }
      makeRoom(entry.length);
      CheckedFile.write(file, entry);
    } catch (IOException e) {
      throw new Uncacheable(folder + " can't be written");
    }
  }

  void remove() {
    file.delete();
  }

  private void makeFolder() throws IOException {
    if (folder.toFile().isDirectory()) {
      return;
    } else if (File.separatorChar == '/') {
      Files.createDirectories(folder, asFileAttribute(fromString("rwx------")));
    } else {
      Files.createDirectories(folder);
    }
  }

  /** Nobody else may supply code. Only root can get into another's private folder. */
  private boolean isPrivate() throws IOException {
    if (File.separatorChar != '/') {
      return true;
    }
    Map<String, Object> owner = Files.readAttributes(folder, "unix:mode,uid");
    return owner.get("mode") instanceof Integer mode
        && (mode & 077) == 0
        && (Integer.valueOf(0).equals(owner.get("uid"))
            || !"root".equals(System.getProperty("user.name")));
  }

  /** Removes the files that were used least lately, those of killed writers among them. */
  private void makeRoom(long needed) {
    File[] files = folder.toFile().listFiles();
    if (files == null) {
      return;
    }
    long bytes = needed;
    for (File each : files) {
      bytes += each.length();
    }
    if (bytes <= MOST_BYTES && files.length < MOST_FILES) {
      return;
    }
    Map<String, File> byAge = new TreeMap<>();
    Arrays.stream(files).forEach(f -> byAge.put("%020d %s".formatted(f.lastModified(), f), f));
    int count = files.length;
    for (File oldest : byAge.values()) {
      if (bytes > MOST_BYTES / 2 || count > MOST_FILES / 2) {
        bytes -= oldest.length();
        count--;
        oldest.delete();
      }
    }
  }
}
