package hashbang.runner;

import hashbang.reader.SourceMapDecoder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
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
        decoder =
            new Loader(Path.of(runner.toURI()))
                .loadClass("hashbang.sourcemaps.Decoder")
                .asSubclass(SourceMapDecoder.class)
                .getConstructor()
                .newInstance();
      }
      return decoder;
    } catch (ReflectiveOperationException | URISyntaxException e) {
      throw new IOException("the decoder can't be loaded (" + e + "); install Hashbang again", e);
    }
  }

  /** It sees nothing of the class path but {@link SourceMapDecoder} and its member types. */
  private static final class Loader extends URLClassLoader {
    Loader(Path runner) throws IOException {
      super(new URL[0], getPlatformClassLoader());
      addURL(runner.resolveSibling("maps/hashbang-source-maps.jar").toUri().toURL());
      addURL(runner.resolveSibling("scan/jackson-core.jar").toUri().toURL());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      return name.startsWith(SourceMapDecoder.class.getName())
          ? Class.forName(name, false, SourceMapDecoder.class.getClassLoader())
          : super.loadClass(name, resolve);
    }
  }
}
