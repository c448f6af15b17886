package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.attribute.PosixFilePermissions.asFileAttribute;
import static java.nio.file.attribute.PosixFilePermissions.fromString;

import hashbang.runner.manifest.Folders;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/** The file for one key. It ends with a checksum, so a damaged one is as good as none. */
final class Store {
  static final int MOST_BYTES = 64 << 20;
  static final int MOST_ENTRY_BYTES = MOST_BYTES / 4;
  private static final int MOST_FILES = 500;
  private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

  private final Path folder = Folders.cache().resolve("code");
  private final File file;

  Store(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    file = new File(folder.toFile(), Long.toHexString(checksum(bytes, bytes.length)));
  }

  Optional<byte[]> read() {
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes((int) Math.min(file.length(), MOST_BYTES));
      int end = bytes.length - Long.BYTES;
      if (end < 0 || ByteBuffer.wrap(bytes).getLong(end) != checksum(bytes, end) || !isPrivate()) {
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
    // Files.createTempFile would first spend as long on seeding a generator as all the rest takes.
    File temporary = new File(file + "." + Long.toHexString(System.nanoTime()));
    try {
      makeFolder();
      if (!isPrivate()) {
        throw new Uncacheable(folder + " is not yours alone");
      }
      makeRoom(entry.length);
      try (OutputStream out = new FileOutputStream(temporary)) {
        temporary.setReadable(false, false);
        temporary.setReadable(true, true);
        out.write(entry);
        out.write(ByteBuffer.allocate(Long.BYTES).putLong(checksum(entry, entry.length)).array());
      }
      Files.move(temporary.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      temporary.delete();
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

  private static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
