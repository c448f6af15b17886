package hashbang.runner.manifest;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/**
 * Keeps some of the command's libraries apart from a script's. They see nothing of the class path
 * but the one interface by which they are called, and its member types.
 */
public final class IsolatingLoader extends URLClassLoader {
  private final Class<?> shared;

  static {
    registerAsParallelCapable();
  }

  private IsolatingLoader(Class<?> shared) {
    super(new URL[0], getPlatformClassLoader());
    this.shared = shared;
  }

  /** Makes an {@code implementation} of {@code shared}, in a new loader over {@code jars}. */
  public static <T> T instantiate(Class<T> shared, String implementation, List<File> jars)
      throws ReflectiveOperationException, MalformedURLException {
    IsolatingLoader loader = new IsolatingLoader(shared);
    for (File jar : jars) {
      loader.addURL(jar.toURI().toURL());
    }
    return loader.loadClass(implementation).asSubclass(shared).getConstructor().newInstance();
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return name.equals(shared.getName()) || name.startsWith(shared.getName() + "$")
        ? Class.forName(name, false, shared.getClassLoader())
        : super.loadClass(name, resolve);
  }
}
