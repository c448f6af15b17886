package hashbang.runner.deps;

import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.util.Optional;

/** Finds the installation of Maven whose {@code conf/settings.xml} holds the global settings. */
public final class MavenHome {
  private MavenHome() {}

  /** The one that the user names, or else that of the {@code mvn} on the {@code PATH}. */
  public static Optional<File> of(Machine machine) {
    String named = machine.property("maven.home");
    named = named.isEmpty() ? machine.variable("MAVEN_HOME").orElse("") : named;
    if (!named.isEmpty()) {
      return Optional.of(new File(named).getAbsoluteFile());
    }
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
