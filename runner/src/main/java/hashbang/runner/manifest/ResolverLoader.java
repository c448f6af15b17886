package hashbang.runner.manifest;

import java.io.File;
import java.net.MalformedURLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Holds Maven Resolver and its libraries. The script sees none of them, and they see nothing of the
 * class path but {@link Resolver} and its records.
 */
final class ResolverLoader {
  private static @Nullable Resolver resolver;

  private ResolverLoader() {}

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
      List<File> jars = new ArrayList<>();
      jars.add(Folders.libraries().resolve("hashbang-runner.jar").toFile());
      File[] libraries = Folders.libraries().resolve("resolver").toFile().listFiles();
      jars.addAll(libraries == null ? List.of() : List.of(libraries));
      resolver =
          IsolatingLoader.instantiate(
              Resolver.class, "hashbang.runner.manifest.maven.MavenResolver", jars);
    }
    Thread.currentThread().setContextClassLoader(resolver.getClass().getClassLoader());
    return resolver;
  }
}
