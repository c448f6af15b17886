package hashbang.scanner.walk;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A file that a scan has chosen. */
public final class SourceFile {
  /** Files above this size are read one at a time. */
  static final int LARGE = 1 << 20;

  /** Decoding and reading take up to three times the file's size again. */
  private static final int MAX_LENGTH =
      (int) Math.min(Runtime.getRuntime().maxMemory() / 4, 1 << 30);

  private static final int BINARY_PROBE = 1024;

  private final String name;
  private final @Nullable Path path;
  private final @Nullable BasicFileAttributes attributes;
  private final boolean hasSidecar;
  private boolean cutShort;

  SourceFile(
      String name,
      @Nullable Path path,
      @Nullable BasicFileAttributes attributes,
      boolean hasSidecar) {
    this.name = name;
    this.path = path;
    this.attributes = attributes;
    this.hasSidecar = hasSidecar;
  }

  /** The path as it is shown, or {@code -}. */
  public String name() {
    return name;
  }

  /** When the file last changed; the epoch for standard input. */
  public Instant modified() {
    return attributes == null ? Instant.EPOCH : attributes.lastModifiedTime().toInstant();
  }

  /** The file's {@code .license} file, if it has one. */
  public Optional<SourceFile> sidecar() {
    return hasSidecar && path != null
        ? Optional.of(
            new SourceFile(
                name + ".license",
                path.resolveSibling(path.getFileName() + ".license"),
                null,
                false))
        : Optional.empty();
  }

  /** Reads the file, or as much of it as memory allows. */
  public byte[] read() throws IOException {
    try (InputStream in = path == null ? System.in : Files.newInputStream(path)) {
      byte[] content;
      if (attributes != null && attributes.isRegularFile() && attributes.size() > 0) {
        content = new byte[(int) Math.min(attributes.size(), MAX_LENGTH)];
        int length = in.readNBytes(content, 0, content.length);
        content = length < content.length ? Arrays.copyOf(content, length) : content;
      } else {
        content = in.readNBytes(MAX_LENGTH);
      }
      cutShort = content.length == MAX_LENGTH && in.read() >= 0;
      return content;
    }
  }

  /** Scans what {@link #read} returned. A binary file yields only a warning. */
  public Scan scan(Hashbang reader, byte[] content, List<String> commentWords) {
    Scan scan =
        isPlainText()
            ? reader.scanText(name, content, commentWords)
            : reader.scan(name, content, commentWords);
    if (hasEarlyZero(content)
        && new String(content, 0, Math.min(content.length, BINARY_PROBE), scan.charset()).indexOf(0)
            >= 0) {
      Diagnostic binary =
          new Diagnostic(
              Severity.WARNING, name, 1, 1, "this is a binary file, so nothing in it counts");
      return new Scan(List.of(), List.of(), List.of(binary), scan.charset());
    }
    return scan;
  }

  /** Whether this is a {@code .license} file, which has no syntax and so no comment signs. */
  public boolean isPlainText() {
    return name.endsWith(".license");
  }

  /** Where the file is. */
  public Path path() {
    return path != null ? path : Path.of(name);
  }

  long size() {
    return attributes == null ? 0 : attributes.size();
  }

  boolean wasCutShort() {
    return cutShort;
  }

  private static boolean hasEarlyZero(byte[] content) {
    for (int i = 0; i < Math.min(content.length, BINARY_PROBE); i++) {
      if (content[i] == 0) {
        return true;
      }
    }
    return false;
  }
}
