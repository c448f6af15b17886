package hashbang.runner.deps;

import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.util.Optional;

/** Finds the installation of Maven whose {@code conf/settings.xml} holds the global settings. */
public final class MavenHome {
  private MavenHome() {}

  /** As for Maven itself, {@code MAVEN_HOME} doesn't count against the mvn on the PATH. */
  public static Optional<File> of(Machine machine) {
    String named = machine.property("maven.home");
    if (named.isEmpty()) {
      Optional<File> onPath = onPath(machine);
      if (onPath.isPresent() && new File(onPath.get(), "conf").isDirectory()) {
        return onPath;
      }
      named = machine.variable("MAVEN_HOME").orElse("");
    }
    return named.isEmpty() ? Optional.empty() : Optional.of(new File(named).getAbsoluteFile());
  }

  private static Optional<File> onPath(Machine machine) {
    for (String folder : machine.variable("PATH").orElse("").split(File.pathSeparator, 0)) {
      File mvn = new File(folder, "mvn");
      if (!folder.isEmpty() && mvn.isFile() && mvn.canExecute()) {
        return homeOf(mvn);
      }
    }
    return Optional.empty();
  }

  private static Optional<File> homeOf(File mvn) {
    try {
      File home = new File(mvn.getCanonicalFile().getParent(), "..").getCanonicalFile();
      // Homebrew's mvn is a wrapper for the one in libexec.
      return Optional.of(
          new File(home, "libexec/conf").isDirectory() ? new File(home, "libexec") : home);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
