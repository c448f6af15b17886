package hashbang.runner;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Class paths that the JVM was not started with, read as the {@code java} command reads them. */
public final class ClassPaths {
  private ClassPaths() {}

  /** The entries of {@code CLASSPATH}, or without it the current folder. */
  public static List<File> ofUser() {
    return of(
        Objects.requireNonNullElse(System.getenv("CLASSPATH"), "").split(File.pathSeparator, -1));
  }

  /** An empty entry is the current folder, and a last name of {@code *} a folder's jars. */
  public static List<File> of(String... entries) {
    List<File> files = new ArrayList<>();
    for (String entry : entries) {
      File file = new File(entry.isEmpty() ? "." : entry);
      if (file.getName().equals("*") && !file.exists()) {
        addJarsIn(Objects.requireNonNullElse(file.getParentFile(), new File(".")), files);
      } else {
        files.add(file);
      }
    }
    return files;
  }

  /** A class loader that looks in {@code parent}, and then in {@code entries}. */
  public static URLClassLoader loader(ClassLoader parent, List<File> entries) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (File entry : entries) {
      urls.add(entry.toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), parent);
  }

  private static void addJarsIn(File folder, List<File> files) {
    String[] names = folder.list();
    if (names != null) {
      Arrays.sort(names);
      for (String name : names) {
        if (name.toLowerCase(Locale.ROOT).endsWith(".jar")) {
          files.add(new File(folder, name));
        }
      }
    }
  }
}
