package hashbang.reader.internal.kawa.ports;

import gnu.kawa.io.FilePath;
import hashbang.reader.SourceMapDecoder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Iterator;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds and reads a source map. The message of each exception is a clause for the warning. */
final class SourceMapFile {
  private static final int MOST_BYTES = 32 << 20;

  /**
   * Matches a URL, or a Windows network path. A scheme has at least two letters, since one letter
   * is a Windows drive.
   */
  private static final String REMOTE = "(?s)([a-zA-Z][a-zA-Z0-9+.-]+:|[/\\\\]{2}).*";

  private SourceMapFile() {}

  /** The file that {@code name} means in {@code source}. It may not exist. */
  static Path locate(String name, gnu.kawa.io.@Nullable Path source) throws IOException {
    try {
      Path map = localFile(name, "it is not a local file");
      if (map.isAbsolute() || source == null) {
        return map;
      }
      Path code =
          source instanceof FilePath plain
              ? plain.toFile().toPath()
              : localFile(source.toString(), "the code that names it is not in a local file");
      return Files.isRegularFile(code) && !code.equals(Path.of("/dev/stdin"))
          ? pastLinks(code).resolveSibling(map)
          : map;
    } catch (InvalidPathException e) {
      throw new IOException("no file can have that name", e);
    }
  }

  static SourceMapDecoder.Positions decode(Path map) throws IOException {
    try {
      byte[] content = read(map);
      Iterator<SourceMapDecoder> decoders = ServiceLoader.load(SourceMapDecoder.class).iterator();
      if (!decoders.hasNext()) {
        throw new IOException(
            "there is no decoder; put hashbang:hashbang-source-maps on the class path");
      }
      return decoders.next().decode(map, content);
    } catch (NoSuchFileException e) {
      throw new IOException("there is no file " + map, e);
    } catch (AccessDeniedException e) {
      throw new IOException("there is no permission to read it", e);
    } catch (FileSystemException e) {
      throw new IOException("it can't be read (" + e.getReason() + ")", e);
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new IOException("the decoder can't be loaded (" + e + ")", e);
    } catch (OutOfMemoryError e) {
      throw new IOException("there is not enough memory to decode it", e);
    }
  }

  private static byte[] read(Path map) throws IOException {
    BasicFileAttributes file = Files.readAttributes(map, BasicFileAttributes.class);
    if (!file.isRegularFile()) {
      // This is checked first, because opening a pipe may block for ever.
      throw new IOException(file.isDirectory() ? "it is a folder" : "it is not a regular file");
    } else if (file.size() > MOST_BYTES) {
      throw new IOException("it is larger than the limit of 32 MiB");
    }
    try (InputStream in = Files.newInputStream(map)) {
      return in.readNBytes((int) file.size());
    }
  }

  private static Path localFile(String name, String otherwise) throws IOException {
    String path = name;
    if (name.regionMatches(true, 0, "file:", 0, 5)) {
      try {
        path =
            new File(URI.create(name.replaceFirst("(?i)^file://localhost/", "file:/"))).getPath();
      } catch (IllegalArgumentException hasHostOrIsMalformed) {
        throw new IOException(otherwise, hasHostOrIsMalformed);
      }
    }
    if (path.matches(REMOTE)) {
      throw new IOException(otherwise);
    }
    return Path.of(path);
  }

  /**
   * Resolves symbolic links. A path without any is returned as the user wrote it, since messages
   * will start with it.
   */
  private static Path pastLinks(Path file) throws IOException {
    Path real = file.toRealPath();
    return real.equals(file.toAbsolutePath().normalize()) ? file : real;
  }
}
