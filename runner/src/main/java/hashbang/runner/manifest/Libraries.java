package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.manifest.Resolver.Jar;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The libraries that this JVM has been asked for, and their jars on its class path. */
final class Libraries {
  /** All that has been asked for. */
  private final List<Request> granted = new ArrayList<>();

  /** What later requests are resolved together with: all but the dependencies that a lock met. */
  private final List<Request> context = new ArrayList<>();

  private final List<File> jars = new ArrayList<>();
  private final boolean offline;
  private final boolean refresh;

  Libraries(boolean offline, boolean refresh) {
    this.offline = offline;
    this.refresh = refresh;
  }

  /**
   * Adds the {@code class-path:} entries, then the jars of each script's lock, then those of the
   * other requests, resolved together with the earlier ones. After an error all is as it was.
   *
   * @param maybeLocked the real files of the scripts that may have a lock, by their names
   */
  void add(List<Request> requests, Map<String, File> maybeLocked) throws ManifestException {
    List<File> all = new ArrayList<>(jars);
    List<Request> locked = new ArrayList<>();
    List<Request> unlocked = new ArrayList<>(requests);
    for (Map.Entry<String, File> script : maybeLocked.entrySet()) {
      List<Request> own = new ArrayList<>();
      List<Request> others = new ArrayList<>();
      for (Request request : unlocked) {
        (request.script().equals(script.getKey()) ? own : others).add(request);
      }
      LockFile lock = new LockFile(script.getKey(), script.getValue());
      if (lock.binds(dependencies(own))) {
        addNew(LockedJars.of(lock, dependencies(own)), all, own);
        locked.addAll(own);
        unlocked = others;
      }
    }
    List<Request> accepted = new ArrayList<>();
    for (Request request : unlocked) {
      if (!has(request)) {
        accepted.add(request);
      }
    }
    if (!accepted.isEmpty()) {
      List<File> resolved = new ArrayList<>();
      for (Jar jar : resolve(accepted)) {
        resolved.add(jar.file());
      }
      addNew(resolved, all, accepted);
    }

    List<Request> paths = Request.withKey(Manifest.Key.CLASS_PATH, requests);
    List<File> added = paths.isEmpty() ? new ArrayList<>() : LocalLibraries.toAdd(paths);
    added.addAll(all.subList(jars.size(), all.size()));
    if (!added.isEmpty()) {
      SystemClassPath.addLibraries(added);
    }
    jars.addAll(all.subList(jars.size(), all.size()));
    granted.addAll(requests);
    context.addAll(accepted);
    for (Request request : locked) {
      if (request.entry().key() != Manifest.Key.DEPENDENCIES) {
        context.add(request);
      }
    }
  }

  /** Whether this very value has been asked for. A path may mean another thing in another file. */
  boolean has(Request request) {
    Manifest.Key key = request.entry().key();
    for (Request earlier : Request.withKey(key, granted)) {
      if (earlier.value().equals(request.value())) {
        return key == Manifest.Key.DEPENDENCIES
            || key == Manifest.Key.BOMS
            || key == Manifest.Key.EXCLUSIONS;
      }
    }
    return false;
  }

  boolean hasBoms() {
    return !Request.withKey(Manifest.Key.BOMS, granted).isEmpty();
  }

  Dependencies dependencies(List<Request> requests) {
    return new Dependencies(requests, offline, refresh);
  }

  /** Earlier dependencies give way to those of which {@code later} names another version. */
  private List<Jar> resolve(List<Request> later) throws ManifestException {
    if (context.isEmpty() || dependencies(later).isEmpty()) {
      return dependencies(later).jars();
    }
    List<String> named = new ArrayList<>();
    for (Request dependency : Request.withKey(Manifest.Key.DEPENDENCIES, later)) {
      named.add(withoutVersion(dependency.value()));
    }
    List<Request> together = new ArrayList<>();
    for (Request earlier : context) {
      if (earlier.entry().key() != Manifest.Key.DEPENDENCIES
          || !named.contains(withoutVersion(earlier.value()))) {
        together.add(earlier);
      }
    }
    together.addAll(later);
    return dependencies(together).jars();
  }

  private static String withoutVersion(String coordinates) {
    int last = coordinates.lastIndexOf(':');
    return last == coordinates.indexOf(':') ? coordinates : coordinates.substring(0, last);
  }

  private static void addNew(List<File> more, List<File> all, List<Request> causes) {
    List<File> earlier = List.copyOf(all);
    for (File jar : more) {
      if (!earlier.contains(jar) && !hasRival(jar, earlier, causes)) {
        all.add(jar);
      }
    }
  }

  /** Warns if another version is loaded. A Maven repository has a folder for each version. */
  private static boolean hasRival(File jar, List<File> earlier, List<Request> causes) {
    File version = jar.getParentFile();
    for (File loaded : earlier) {
      File other = loaded.getParentFile();
      if (!other.equals(version) && other.getParent().equals(version.getParent())) {
        String message =
            loaded.getName() + " is already loaded, so " + jar.getName() + " is not used";
        List<Request> dependencies = Request.withKey(Manifest.Key.DEPENDENCIES, causes);
        (dependencies.isEmpty() ? causes : dependencies)
            .get(0)
            .warn(message + "; start again to change");
        return true;
      }
    }
    return false;
  }
}
