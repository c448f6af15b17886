package hashbang.runner.deps;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.classpath.ClassLoaders;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Loads Maven Resolver when it is first needed, out of the script's sight. */
public final class IsolatedResolver implements Resolver {
  private @Nullable Resolver resolver;

  /** A read from a socket can't be interrupted, so a thread of its own lets Ctrl-C end the wait. */
  @Override
  public Result resolve(Query query) throws UnresolvedException {
    FutureTask<Result> task = new FutureTask<>(() -> load(query.machine()).resolve(query));
    Thread thread = new Thread(null, task, "resolver", 0, false);
    thread.setDaemon(true);
    thread.start();
    try {
      return task.get();
    } catch (InterruptedException e) {
      task.cancel(true);
      int last = query.manifest().get(Manifest.Key.DEPENDENCIES).size() - 1;
      throw new UnresolvedException(
          query.goal() == Goal.LOCKED_JARS ? 0 : Math.max(last, 0), "the download was cancelled");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof UnresolvedException unresolved) {
        throw unresolved;
      }
      throw new UnresolvedException(
          0, "can't start the resolver (" + e.getCause() + "); install Hashbang again");
    }
  }

  private synchronized Resolver load(Machine machine)
      throws IOException, ReflectiveOperationException {
    if (resolver == null) {
      List<File> jars = ClassPaths.of(machine.library("resolver/*").getPath());
      jars.add(0, machine.library("hashbang-runner.jar"));
      resolver =
          ClassLoaders.isolated(Resolver.class, "hashbang.runner.deps.maven.MavenResolver", jars);
    }
    Thread.currentThread().setContextClassLoader(resolver.getClass().getClassLoader());
    return resolver;
  }
}
