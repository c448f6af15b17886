package hashbang.runner;

import hashbang.reader.SourceMapDecoder;
import hashbang.reader.SourceMapDecoder.Positions;
import hashbang.runner.classpath.ClassLoaders;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The command's decoder of source maps. It loads the real one and Jackson when a map is first
 * named, in a class loader of their own, since a script may depend on another Jackson.
 */
public final class IsolatedDecoder implements SourceMapDecoder {
  private static @Nullable SourceMapDecoder decoder;

  /** For {@link java.util.ServiceLoader}. */
  public IsolatedDecoder() {}

  @Override
  public Positions decode(Path file, byte[] content) throws IOException {
    return decoder().decode(file, content);
  }

  private static synchronized SourceMapDecoder decoder() throws IOException {
    try {
      if (decoder == null) {
        URL runner = IsolatedDecoder.class.getProtectionDomain().getCodeSource().getLocation();
        File lib = new File(runner.toURI()).getParentFile();
        decoder =
            ClassLoaders.isolated(
                SourceMapDecoder.class,
                "hashbang.sourcemaps.Decoder",
                List.of(
                    new File(lib, "maps/hashbang-source-maps.jar"),
                    new File(lib, "scan/jackson-core.jar")));
      }
      return decoder;
    } catch (ReflectiveOperationException | URISyntaxException e) {
      throw new IOException("the decoder can't be loaded (" + e + "); install Hashbang again", e);
    }
  }
}
