package hashbang.runner.export.start;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.net.spi.URLStreamHandlerProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Opens the {@code class-resource:} URLs that {@code resource-url} makes in compiled code. Kawa has
 * a handler for them, but loses it when it resolves a name against {@code module-uri}.
 */
public final class ModuleResources extends URLStreamHandlerProvider {
  /** The list, in the jar's settings, of the class-path folders' paths from the script. */
  public static final String FOLDER = "folder.";

  /** Where a folder's file is kept, by its path, if another file has its name in the jar. */
  public static final String DISPLACED = "META-INF/hashbang/displaced/";

  /** For the service loader. */
  public ModuleResources() {}

  @Override
  public @Nullable URLStreamHandler createURLStreamHandler(String protocol) {
    return protocol.equals("class-resource") ? new Handler() : null;
  }

  private static final class Handler extends URLStreamHandler {
    @Override
    protected URLConnection openConnection(URL url) throws IOException {
      ClassLoader loader = ModuleResources.class.getClassLoader();
      URL anchor = Objects.requireNonNull(loader.getResource(JavaCheck.SETTINGS));
      Properties settings = new Properties();
      try (InputStream in = anchor.openStream()) {
        settings.load(in);
      }
      String path = URI.create(url.toString()).getPath().replaceFirst("^/(\\.\\./)*", "");
      for (String name : namesInJar(path, settings)) {
        URL found = loader.getResource(name);
        if (found != null) {
          return found.openConnection();
        }
      }
      // As in a run, a missing file has a URL, and only reading it fails.
      return new URL(anchor, url.getPath()).openConnection();
    }

    /** The path starts with its module's package, if there is one, written with dots. */
    private static List<String> namesInJar(String path, Properties settings) {
      String module = settings.getProperty(ExportedProgram.MODULE, "");
      int slash = path.indexOf('/');
      String first = path.substring(0, Math.max(slash, 0));
      boolean inScriptsPackage =
          slash > 0 && first.equals(module.substring(0, Math.max(module.lastIndexOf('.'), 0)));
      String fromScript = inScriptsPackage ? path.substring(slash + 1) : path;

      List<String> names = new ArrayList<>(List.of(DISPLACED + fromScript));
      for (String folder : ExportedProgram.getList(settings, FOLDER)) {
        if (fromScript.startsWith(folder)) {
          names.add(fromScript.substring(folder.length()));
        }
      }
      names.add(first.replace('.', '/') + path.substring(first.length()));
      return names;
    }
  }
}
