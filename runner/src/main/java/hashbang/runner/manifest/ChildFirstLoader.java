package hashbang.runner.manifest;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A class loader whose own jars win over its parent's, but never over the JDK's. */
final class ChildFirstLoader extends URLClassLoader {
  /** A script's libraries must link to the Kawa and the Hashbang that run it. */
  static final List<String> RUNTIME =
      List.of(
          "hashbang.reader.",
          "hashbang.directives.",
          "srfi.220",
          "kawa.",
          "gnu.bytecode.",
          "gnu.expr.",
          "gnu.kawa.",
          "gnu.lists.",
          "gnu.mapping.",
          "gnu.math.",
          "gnu.text.",
          "gnu.xml.");

  static {
    registerAsParallelCapable();
  }

  private final List<String> sharedPrefixes;

  /** Classes whose names start with one of {@code sharedPrefixes} come from the parent first. */
  ChildFirstLoader(List<File> jars, ClassLoader parent, List<String> sharedPrefixes) {
    super(new URL[0], parent);
    this.sharedPrefixes = sharedPrefixes;
    for (File jar : jars) {
      try {
        addURL(jar.toURI().toURL());
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      String file = name.replace('.', '/') + ".class";
      boolean own = !isShared(name) && findResource(file) != null && !isInJdk(name, file);
      return own ? findClass(name) : super.loadClass(name, resolve);
    }
  }

  @Override
  public @Nullable URL getResource(String name) {
    URL own = findResource(name);
    return own != null ? own : super.getResource(name);
  }

  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    List<URL> all = Collections.list(findResources(name));
    all.addAll(Collections.list(getParent().getResources(name)));
    return Collections.enumeration(all);
  }

  private boolean isShared(String name) {
    for (String prefix : sharedPrefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return name.startsWith("java.");
  }

  /** Old libraries carry copies of the JDK's XML interfaces. */
  private static boolean isInJdk(String name, String file) {
    boolean mayBe =
        name.startsWith("javax.") || name.startsWith("org.w3c.") || name.startsWith("org.xml.");
    return mayBe && getPlatformClassLoader().getResource(file) != null;
  }
}
