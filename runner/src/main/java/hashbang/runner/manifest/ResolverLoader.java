package hashbang.runner.manifest;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/**
 * Holds Maven Resolver and its libraries. The script sees none of them, and they see nothing of the
 * class path but {@link Resolver} and its records.
 */
final class ResolverLoader extends URLClassLoader {
  private static @Nullable Resolver resolver;

  static {
    registerAsParallelCapable();
  }

  private ResolverLoader() throws MalformedURLException {
    super(new URL[0], getPlatformClassLoader());
    addURL(Folders.libraries().resolve("hashbang-runner.jar").toUri().toURL());
    File[] libraries = Folders.libraries().resolve("resolver").toFile().listFiles();
    for (File library : libraries == null ? new File[0] : libraries) {
      addURL(library.toURI().toURL());
    }
  }

  /** Puts {@code query} to the resolver, which is loaded the first time. */
  static synchronized Resolver.Result resolve(Resolver.Query query) {
    Thread thread = Thread.currentThread();
    ClassLoader saved = thread.getContextClassLoader();
    try {
      if (resolver == null) {
        resolver =
            new ResolverLoader()
                .loadClass("hashbang.runner.manifest.maven.MavenResolver")
                .asSubclass(Resolver.class)
                .getConstructor()
                .newInstance();
      }
      thread.setContextClassLoader(resolver.getClass().getClassLoader());
      return resolver.resolve(query);
    } catch (ReflectiveOperationException | MalformedURLException | LinkageError e) {
      return new Resolver.Failure(
          0, "can't start the resolver (" + e + "); install Hashbang again");
    } finally {
      thread.setContextClassLoader(saved);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    String shared = Resolver.class.getName();
    return name.equals(shared) || name.startsWith(shared + "$")
        ? Class.forName(name, false, Resolver.class.getClassLoader())
        : super.loadClass(name, resolve);
  }
}
