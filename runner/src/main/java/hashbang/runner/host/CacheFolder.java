package hashbang.runner.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;

/**
 * A folder of limited size that keeps bytes under a key. It is used only while no other user has
 * access to it, since its entries decide what code runs. A damaged entry counts as missing.
 */
public record CacheFolder(File folder) {
  /** The size of the largest entry that is kept. */
  public static final int MOST_ENTRY_BYTES = 16 << 20;

  private static final long MOST_BYTES = 64 << 20;
  private static final int MOST_FILES = 500;
  private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

  /** The entry that was last written under {@code key}. */
  public Optional<DataInputStream> read(String key) {
    File file = fileFor(key);
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes((int) Math.min(file.length(), MOST_BYTES));
      int end = bytes.length - Long.BYTES;
      if (end < 0
          || ByteBuffer.wrap(bytes).getLong(end) != crc32(bytes, end)
          || !PrivateFolder.isPrivate(folder.toPath())) {
        return Optional.empty();
      }
      long now = System.currentTimeMillis();
      if (now - file.lastModified() > DAY_MILLIS) {
        file.setLastModified(now); // Entries with the oldest times are removed first.
      }
      DataInputStream entry = new DataInputStream(new ByteArrayInputStream(bytes, 0, end));
      // Two keys may have the same file name.
      return DataStreams.readText(entry).equals(key) ? Optional.of(entry) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Keeps an entry, or throws an exception whose message tells the user why it can't. */
  public void write(String key, byte[] entry) throws IOException {
    if (entry.length > MOST_ENTRY_BYTES) {
      throw new IOException("its code is too large");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    DataStreams.writeText(out, key);
    out.write(entry);
    out.writeLong(crc32(bytes.toByteArray(), bytes.size()));
    Path path = writablePath();
    try {
      makeRoom(bytes.size());
      AtomicWrite.privately(fileFor(key), bytes::writeTo);
    } catch (IOException e) {
      throw new IOException(path + " can't be written", e);
    }
  }

  /** Makes the folder, or throws an exception whose message tells the user why it can't be used. */
  public Path writablePath() throws IOException {
    try {
      PrivateFolder.create(folder.toPath());
      if (PrivateFolder.isPrivate(folder.toPath())) {
        return folder.toPath();
      }
    } catch (FileSystemException | InvalidPathException e) {
      throw new IOException(folder + " can't be written", e);
    }
    throw new IOException("other users have access to " + folder);
  }

  public void remove(String key) {
    try {
      if (PrivateFolder.isPrivate(folder.toPath())) {
        fileFor(key).delete();
      }
    } catch (IOException | InvalidPathException e) {
      // There is no such folder.
    }
  }

  /** A checksum that is quick to load, unlike a message digest. */
  public static long crc32(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }

  private File fileFor(String key) {
    byte[] bytes = key.getBytes(UTF_8);
    return new File(folder, Long.toHexString(crc32(bytes, bytes.length)));
  }

  /** At either limit, removes the least recently used files until half of that room is free. */
  private void makeRoom(long needed) {
    File[] files = requireNonNullElse(folder.listFiles(), new File[0]);
    long bytes = needed;
    for (File file : files) {
      bytes += file.length();
    }
    if (bytes <= MOST_BYTES && files.length < MOST_FILES) {
      return;
    }
    // Each time is read once, since another process may change it during the sort.
    Map<String, File> byAge = new TreeMap<>();
    for (File file : files) {
      byAge.put("%020d %s".formatted(file.lastModified(), file), file);
    }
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
