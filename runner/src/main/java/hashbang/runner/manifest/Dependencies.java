package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.manifest.Resolver.ClassPath;
import hashbang.runner.manifest.Resolver.Goal;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.Resolver.Query;
import hashbang.runner.manifest.Resolver.Warning;
import hashbang.runner.manifest.lock.Lock.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What a manifest asks of Maven, and the answers: from the cache, or else from the resolver. */
final class Dependencies {
  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();

  final boolean refresh;
  private final boolean offline;
  private final List<Request> requests;

  Dependencies(List<Request> requests, boolean offline, boolean refresh) {
    this.requests = List.copyOf(requests);
    this.offline = offline;
    this.refresh = refresh;
  }

  List<Request> requests(Manifest.Key key) {
    return Request.withKey(key, requests);
  }

  /** Whether there is nothing to resolve. */
  boolean isEmpty() {
    return artifacts().isEmpty();
  }

  /** The jars in class-path order. Each warning goes to standard error, once in a process. */
  List<Jar> jars() throws ManifestException {
    if (isEmpty()) {
      urls();
      return List.of();
    }
    Query query = query(Goal.CLASS_PATH, List.of());
    ClassPathCache cache = new ClassPathCache(query);
    Optional<ClassPath> cached = refresh ? Optional.empty() : cache.read();
    ClassPath classPath = cached.isPresent() ? cached.get() : (ClassPath) resolve(query);
    if (cached.isEmpty()) {
      cache.write(classPath);
    }
    for (Warning warning : classPath.warnings()) {
      if (WARNED.add(warning.message())) {
        artifacts().get(warning.dependency()).warn(warning.message());
      }
    }
    return classPath.jars();
  }

  /** The lines of the dependency tree. */
  List<String> tree(List<Pin> locked) throws ManifestException {
    return isEmpty() ? List.of() : ((Resolver.Tree) resolve(query(Goal.TREE, locked))).lines();
  }

  Query query(Goal goal, List<Pin> locked) throws ManifestException {
    List<String> boms = values(Manifest.Key.BOMS);
    List<String> coordinates = new ArrayList<>();
    for (Request dependency : requests(Manifest.Key.DEPENDENCIES)) {
      coordinates.add(RequestSyntax.checkedCoordinates(dependency, !boms.isEmpty()));
    }
    List<String> pinned = new ArrayList<>();
    for (Pin jar : locked) {
      pinned.add(jar.coordinates());
    }
    return new Query(
        goal, coordinates, boms, values(Manifest.Key.EXCLUSIONS), urls(), pinned, offline, refresh);
  }

  private Resolver.Result resolve(Query query) throws ManifestException {
    Resolver.Result result = ResolverLoader.resolve(query);
    if (result instanceof Resolver.Failure failure) {
      throw artifacts().get(failure.dependency()).error(failure.message());
    }
    return result;
  }

  /** In the order in which the resolver counts them. */
  private List<Request> artifacts() {
    List<Request> artifacts = requests(Manifest.Key.DEPENDENCIES);
    artifacts.addAll(requests(Manifest.Key.BOMS));
    return artifacts;
  }

  private List<String> urls() throws ManifestException {
    List<String> urls = new ArrayList<>();
    for (Request repository : requests(Manifest.Key.REPOSITORIES)) {
      urls.add(RequestSyntax.checkedUrl(repository));
    }
    return urls;
  }

  private List<String> values(Manifest.Key key) {
    List<String> values = new ArrayList<>();
    for (Request request : requests(key)) {
      values.add(request.value());
    }
    return values;
  }
}
