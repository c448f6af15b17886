package hashbang.runner.deps;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.deps.Resolver.Description;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Messages;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A jar that a script needs.
 *
 * @param coordinates absent for a jar of {@code class-path:}
 * @param cause the manifest's value that names it, or that brought it
 */
public record JarUse(
    File file, Optional<Coordinates> coordinates, Description description, ManifestValue cause) {
  /** The jars among the {@code libraries} that {@code manifest} has brought. */
  public static List<JarUse> all(ScriptManifest manifest, Libraries libraries, Dependencies maven)
      throws ExitException {
    List<JarUse> uses = new ArrayList<>();
    for (ManifestValue value : manifest.get(Manifest.Key.CLASS_PATH)) {
      try {
        for (File file : ClassPaths.withReferenced(List.of(value.file()))) {
          if (file.isFile() && libraries.files().contains(value.file())) {
            Description bare = new Description(List.of(), List.of(), 0, true);
            uses.add(new JarUse(file, Optional.empty(), bare, value));
          }
        }
      } catch (IOException | InvalidPathException e) {
        throw value.error("can't use '" + value.text() + "': " + Messages.causeOf(e));
      }
    }
    List<Description> descriptions = maven.describe(manifest, libraries.jars());
    for (int i = 0; i < descriptions.size(); i++) {
      Jar jar = libraries.jars().get(i);
      ManifestValue cause = manifest.artifacts().get(descriptions.get(i).dependency());
      uses.add(new JarUse(jar.file(), Optional.of(jar.coordinates()), descriptions.get(i), cause));
    }
    return uses;
  }
}
