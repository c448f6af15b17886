package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.googlecode.javaewah.EWAHCompressedBitmap;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Reads the paths in git's index, by gitformat-index(5), versions 2 to 4. JGit's DirCache is not
 * used, because it refuses an index that is split or sparse or has SHA-256 ids.
 */
final class GitIndex {
  private static final int STAT_LENGTH = 40;
  private static final int HAS_MORE_FLAGS = 0x4000;
  private static final int NAME_LENGTH_MASK = 0xfff;

  private final Path file;
  private final int hashLength;
  private final ByteBuffer in;

  private GitIndex(Path file, int hashLength) throws IOException {
    this.file = file;
    this.hashLength = hashLength;
    if (!Files.isRegularFile(file)) {
      throw new IOException(file.getFileName() + " is missing, or is not a regular file");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      // Like git, this leaves the checksum at the end unchecked.
      in = channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.max(0, channel.size() - hashLength));
    }
  }

  /**
   * The tracked {@link GitPaths}. One that ends in a slash is a folder outside a sparse checkout,
   * whose files are not listed. A repository has no index until something is added.
   */
  static List<String> paths(Path file, int hashLength) throws IOException {
    try {
      return Files.notExists(file) ? List.of() : new GitIndex(file, hashLength).read();
    } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
      throw damaged();
    }
  }

  private List<String> read() throws IOException {
    List<String> paths = entries();
    while (in.hasRemaining()) {
      String signature = new String(take(4), ISO_8859_1);
      int length = in.getInt();
      ByteBuffer extension = in.slice(in.position(), length);
      skip(length);
      if (signature.equals("link")) {
        // An entry with no name only replaces the other fields of a shared one.
        paths.removeIf(String::isEmpty);
        paths.addAll(shared(extension));
      } else if (!signature.equals("sdir") && !Character.isUpperCase(signature.charAt(0))) {
        throw new IOException("it needs an unknown extension, '" + signature + "'");
      }
    }
    return paths;
  }

  private List<String> entries() throws IOException {
    if (!new String(take(4), ISO_8859_1).equals("DIRC")) {
      throw damaged();
    }
    int version = in.getInt();
    if (version < 2 || version > 4) {
      throw new IOException("its version, " + version + ", is unknown");
    }
    List<String> paths = new ArrayList<>();
    String path = "";
    for (long left = Integer.toUnsignedLong(in.getInt()); left > 0; left--) {
      int start = in.position();
      skip(STAT_LENGTH + hashLength);
      int flags = in.getShort();
      skip((flags & HAS_MORE_FLAGS) == 0 ? 0 : 2);
      if (version == 4) {
        path = path.substring(0, path.length() - droppedLength()) + name();
      } else {
        path = name();
        skip(Math.floorMod(start - in.position(), 8));
      }
      if (Math.min(path.length(), NAME_LENGTH_MASK) != (flags & NAME_LENGTH_MASK)) {
        throw damaged();
      }
      paths.add(path);
    }
    return paths;
  }

  /** The entries of a split index's shared part, less those that {@code link} deletes. */
  private List<String> shared(ByteBuffer link) throws IOException {
    byte[] hash = new byte[hashLength];
    link.get(hash);
    String id = HexFormat.of().formatHex(hash);
    if (id.equals("00".repeat(hashLength))) {
      return List.of();
    }
    List<String> paths =
        new GitIndex(file.resolveSibling("sharedindex." + id), hashLength).entries();
    if (link.hasRemaining()) {
      for (int deleted : new EWAHCompressedBitmap(link.slice())) {
        paths.set(deleted, "");
      }
      paths.removeIf(String::isEmpty);
    }
    return paths;
  }

  /** How much of the previous path's end a version 4 entry drops, in git's variable-length form. */
  private int droppedLength() {
    int digit = in.get();
    int value = digit & 0x7f;
    while (digit < 0) {
      digit = in.get();
      value = ((value + 1) << 7) | (digit & 0x7f);
    }
    return value;
  }

  private String name() {
    int length = 0;
    while (in.get(in.position() + length) != 0) {
      length++;
    }
    return new String(take(length + 1), 0, length, ISO_8859_1);
  }

  private byte[] take(int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private void skip(int length) {
    in.position(in.position() + length);
  }

  private static IOException damaged() {
    return new IOException("it is damaged");
  }
}
