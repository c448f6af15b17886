package hashbang.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Class loaders for class paths that the JVM was not started with. */
final class ClassPaths {
  private ClassPaths() {}

  /** As for {@code java}, an empty entry is the current folder, and {@code *} a folder's jars. */
  static URLClassLoader loader(ClassLoader parent, String... entries) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : entries) {
      File file = new File(entry).getAbsoluteFile();
      File folder = file.getName().equals("*") ? file.getParentFile() : null;
      File[] jars =
          folder == null
              ? null
              : folder.listFiles((in, name) -> name.toLowerCase(Locale.ROOT).endsWith(".jar"));
      for (File each : jars == null ? new File[] {file} : jars) {
        urls.add(each.toURI().toURL());
      }
    }
    return new URLClassLoader(urls.toArray(new URL[0]), parent);
  }
}
