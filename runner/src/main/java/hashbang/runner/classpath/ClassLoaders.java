package hashbang.runner.classpath;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/** Makes the class loaders for what is not on the JVM's own class path. */
public final class ClassLoaders {
  private ClassLoaders() {}

  /** A class loader that looks in {@code parent}, and then in {@code entries}. */
  public static URLClassLoader over(ClassLoader parent, List<File> entries) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (File entry : entries) {
      urls.add(entry.toURI().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), parent);
  }

  /**
   * Makes an instance of the class named {@code implementation}, loading its package and its
   * libraries from {@code jars}. A script can't see those libraries, and they can't see the
   * script's, so the two may use different versions. The rest of Hashbang is shared.
   */
  public static <T> T isolated(Class<T> type, String implementation, List<File> jars)
      throws IOException, ReflectiveOperationException {
    String ownPackage = implementation.substring(0, implementation.lastIndexOf('.') + 1);
    ClassLoader shared =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            return name.startsWith("hashbang.") && !name.startsWith(ownPackage)
                ? Class.forName(name, false, type.getClassLoader())
                : super.findClass(name);
          }
        };
    Class<?> loaded = over(shared, jars).loadClass(implementation);
    return loaded.asSubclass(type).getConstructor().newInstance();
  }
}
