package hashbang.runner.manifest;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.runner.manifest.Resolver.Jar;
import hashbang.runner.manifest.lock.Lock.Pin;
import hashbang.runner.manifest.lock.Sha256;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What can be done with the collected manifest of one saved script, other than to run it. Each
 * method returns false after reporting an error.
 */
public final class ManifestCommands {
  /** In the order in which a run has them. */
  private static final List<String> OWN_JARS =
      List.of(
          "hashbang-cli.jar",
          "hashbang-runner.jar",
          "hashbang-reader.jar",
          "hashbang-directives.jar",
          "hashbang-srfi.jar",
          "kawa.jar");

  private final Manifests manifests;
  private final String script;
  private final LockFile lockFile;

  /** Takes the script's name and its real file, and warns of misspelt lines. */
  public ManifestCommands(Manifests manifests, String script, File realScript) {
    this.manifests = manifests;
    this.script = script;
    lockFile = new LockFile(script, realScript);
    manifests.warnOfNearMisses();
  }

  /** Resolves as if there were no lock, and writes one. With {@code quietly}, does not say so. */
  public boolean lock(boolean quietly) {
    return withDependencies(
        dependencies -> {
          List<Pin> pins = new ArrayList<>();
          for (Jar jar : dependencies.jars()) {
            pins.add(pin(jar, dependencies.requests(Manifest.Key.DEPENDENCIES).get(0)));
          }
          lockFile.write(pins, dependencies);
          if (!quietly) {
            print(
                "%s: %d %s"
                    .formatted(lockFile.name(), pins.size(), pins.size() == 1 ? "jar" : "jars"));
          }
        });
  }

  /** Prints the {@code class-path:} entries and the tree of dependencies. */
  public boolean printTree() {
    return withDependencies(
        dependencies -> {
          List<String> tree =
              dependencies.tree(
                  lockFile.binds(dependencies) ? lockFile.readFor(dependencies).jars() : List.of());
          print(script);
          dependencies
              .requests(Manifest.Key.CLASS_PATH)
              .forEach(path -> print("  " + path.value()));
          tree.forEach(line -> print("  " + line));
        });
  }

  /** Prints the class path that a run would have. This applies the manifest, so it comes last. */
  public boolean printClassPath() {
    if (!manifests.apply()) {
      return false;
    }
    List<String> paths = new ArrayList<>();
    OWN_JARS.forEach(
        jar -> paths.add(Folders.libraries().resolve(jar).toAbsolutePath().toString()));
    SystemClassPath.libraries().forEach(library -> paths.add(library.getAbsolutePath()));
    System.out.println(String.join(File.pathSeparator, paths));
    return true;
  }

  private static Pin pin(Jar jar, Request blamed) throws ManifestException {
    Pin pin;
    try {
      pin = new Pin(jar.coordinates(), Sha256.of(jar.file()), 0);
    } catch (IOException e) {
      throw blamed.error("can't lock " + jar.coordinates() + ": " + e.getMessage());
    }
    if (!pin.hasSoundCoordinates()) {
      throw blamed.error("a lock can't hold the coordinates '" + jar.coordinates() + "'");
    } else if (jar.coordinates().endsWith("SNAPSHOT")) {
      blamed.warn(
          jar.coordinates()
              + " is a snapshot with no timestamp, so the lock fails once it is built again");
    }
    return pin;
  }

  private interface Command {
    void run(Dependencies dependencies) throws ManifestException;
  }

  private boolean withDependencies(Command command) {
    Dependencies dependencies = manifests.dependencies().orElse(null);
    try {
      if (dependencies != null) {
        command.run(dependencies);
      }
      return dependencies != null;
    } catch (ManifestException e) {
      System.err.println(e.getMessage());
      return false;
    }
  }

  /** Names come from POMs, which must not steer the terminal. */
  private static void print(String line) {
    System.out.println(Diagnostic.printable(line));
  }
}
