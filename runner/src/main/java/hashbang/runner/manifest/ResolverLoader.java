package hashbang.runner.manifest;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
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

  /**
   * Puts {@code query} to the resolver. That gets a thread of its own, since a read from a socket
   * can't be interrupted, and Ctrl-C at the REPL must end the wait.
   */
  static Resolver.Result resolve(Resolver.Query query) {
    FutureTask<Resolver.Result> task = new FutureTask<>(() -> forThisThread().resolve(query));
    Thread thread = new Thread(null, task, "resolver", 0, false);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      int last = query.goal() == Resolver.Goal.LOCKED_JARS ? 0 : query.dependencies().size() - 1;
      return new Resolver.Failure(Math.max(last, 0), "the download was cancelled");
    } catch (ExecutionException e) {
      return new Resolver.Failure(
          0, "can't start the resolver (" + e.getCause() + "); install Hashbang again");
    }
  }

  private static synchronized Resolver forThisThread()
      throws ReflectiveOperationException, MalformedURLException {
    if (resolver == null) {
      resolver =
          new ResolverLoader()
              .loadClass("hashbang.runner.manifest.maven.MavenResolver")
              .asSubclass(Resolver.class)
              .getConstructor()
              .newInstance();
    }
    Thread.currentThread().setContextClassLoader(resolver.getClass().getClassLoader());
    return resolver;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    String shared = Resolver.class.getName();
    return name.equals(shared) || name.startsWith(shared + "$")
        ? Class.forName(name, false, Resolver.class.getClassLoader())
        : super.loadClass(name, resolve);
  }
}
