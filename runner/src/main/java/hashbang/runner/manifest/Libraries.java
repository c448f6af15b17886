package hashbang.runner.manifest;

import hashbang.reader.Diagnostic.Severity;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The dependencies that this JVM has been asked for, and their jars on its class path. */
final class Libraries {
  private final List<Request> dependencies = new ArrayList<>();
  private final List<Request> repositories = new ArrayList<>();
  private final List<File> jars = new ArrayList<>();
  private final boolean offline;

  Libraries(boolean offline) {
    this.offline = offline;
  }

  /** Resolves these together with the earlier ones. After an error all is as it was. */
  void add(List<Request> moreDependencies, List<Request> moreRepositories)
      throws ManifestException {
    if (moreDependencies.isEmpty() && moreRepositories.isEmpty()) {
      return;
    }
    List<Request> accepted = new ArrayList<>();
    for (Request dependency : moreDependencies) {
      if (!isLoaded(dependency)) {
        accepted.add(dependency);
      }
    }
    List<Request> wanted = accepted.isEmpty() ? accepted : concat(keptBeside(accepted), accepted);
    List<File> added = new ArrayList<>();
    for (File jar : Dependencies.jars(wanted, concat(repositories, moreRepositories), offline)) {
      if (!jars.contains(jar) && !hasRival(jar, accepted.get(0))) {
        added.add(jar);
      }
    }
    SystemClassPath.addLibraries(added);
    jars.addAll(added);
    dependencies.addAll(accepted);
    repositories.addAll(moreRepositories);
  }

  /** Whether this very dependency has been asked for. */
  boolean isLoaded(Request dependency) {
    for (Request earlier : dependencies) {
      if (earlier.value().equals(dependency.value())) {
        return true;
      }
    }
    return false;
  }

  /** The earlier dependencies, less those of which {@code later} names another version. */
  private List<Request> keptBeside(List<Request> later) {
    List<Request> kept = new ArrayList<>();
    for (Request earlier : dependencies) {
      String library = earlier.value().substring(0, earlier.value().lastIndexOf(':') + 1);
      if (later.stream().noneMatch(one -> one.value().matches(Pattern.quote(library) + "[^:]*"))) {
        kept.add(earlier);
      }
    }
    return kept;
  }

  /** Warns if another version is loaded. A Maven repository has a folder for each version. */
  private boolean hasRival(File jar, Request cause) {
    File version = jar.getParentFile();
    for (File loaded : jars) {
      File other = loaded.getParentFile();
      if (!other.equals(version) && other.getParent().equals(version.getParent())) {
        String message =
            loaded.getName() + " is already loaded, so " + jar.getName() + " is not used";
        System.err.println(cause.diagnostic(Severity.WARNING, message + "; start again to change"));
        return true;
      }
    }
    return false;
  }

  private static List<Request> concat(List<Request> first, List<Request> second) {
    List<Request> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
