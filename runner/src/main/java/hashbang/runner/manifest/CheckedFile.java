package hashbang.runner.manifest;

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
import java.util.zip.CRC32;

/** A file in a cache. It appears whole, only its owner can read it, and it ends with a checksum. */
public final class CheckedFile {
  private CheckedFile() {}

  /** The file in {@code folder} for a key. Two keys may share one, so keep the key in it too. */
  public static File forKey(Path folder, byte[] key) {
    return new File(folder.toFile(), Long.toHexString(checksum(key, key.length)));
  }

  /** The content. A file that is damaged, or has over {@code mostBytes}, is an exception. */
  public static byte[] read(File file, int mostBytes) throws IOException {
    try (InputStream in = new FileInputStream(file)) {
      byte[] bytes = in.readNBytes((int) Math.min(file.length(), mostBytes));
      int end = bytes.length - Long.BYTES;
      if (end < 0 || ByteBuffer.wrap(bytes).getLong(end) != checksum(bytes, end)) {
        throw new IOException(file + " is damaged");
      }
      return Arrays.copyOf(bytes, end);
    }
  }

  /** Replaces the file, in a folder that exists. */
  public static void write(File file, byte[] content) throws IOException {
    // Files.createTempFile would first spend as long on seeding a generator as all the rest takes.
    File temporary = new File(file + "." + Long.toHexString(System.nanoTime()));
    try {
      try (OutputStream out = new FileOutputStream(temporary)) {
        temporary.setReadable(false, false);
        temporary.setReadable(true, true);
        out.write(content);
        out.write(
            ByteBuffer.allocate(Long.BYTES).putLong(checksum(content, content.length)).array());
      }
      Files.move(temporary.toPath(), file.toPath(), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      temporary.delete();
      throw e;
    }
  }

  /** A message digest would take longer to load than all the rest of a cached start. */
  static long checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return crc.getValue();
  }
}
