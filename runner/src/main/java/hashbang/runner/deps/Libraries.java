package hashbang.runner.deps;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.deps.lock.LockFile;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Messages;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The libraries that manifests have brought into a run. At the REPL more can be added, but none can
 * be taken away.
 *
 * @param files all of them, in class-path order
 * @param jars those that came from Maven repositories
 * @param granted each value of those manifests, as {@link ManifestValue#keyAndText}
 * @param context the values that a later manifest is resolved together with
 */
public record Libraries(
    List<File> files, List<Jar> jars, Set<String> granted, List<ManifestValue> context) {
  /** The libraries of a run before any manifest has acted. */
  public static final Libraries NONE = new Libraries(List.of(), List.of(), Set.of(), List.of());

  /**
   * These libraries, followed by the {@code class-path:} entries of a checked manifest, the jars of
   * each locked script, and the jars of the remaining values.
   *
   * @param sources the sources that the manifest is from, if their locks count
   */
  public Libraries plus(
      ScriptManifest manifest, List<ScriptSource> sources, Dependencies dependencies)
      throws ExitException {
    Messages messages = dependencies.machine().messages();
    List<Jar> allJars = new ArrayList<>(jars);
    Set<String> lockedSources = new HashSet<>();
    for (ScriptSource source : sources) {
      LockFile lock = LockFile.beside(source).orElse(null);
      ScriptManifest own = manifest.from(source);
      if (lock != null && lock.appliesTo(own) && lockedSources.add(source.name())) {
        addNew(dependencies.locked(own, lock), allJars, own, messages);
      }
    }
    List<ManifestValue> unlocked = new ArrayList<>();
    List<ManifestValue> nextContext = new ArrayList<>(context);
    Set<String> nextGranted = new HashSet<>(granted);
    for (ManifestValue value : manifest.values()) {
      boolean isNew =
          value.key() == Manifest.Key.REPOSITORIES || !granted.contains(value.keyAndText());
      boolean isLocked = lockedSources.contains(value.source());
      if (isNew && !isLocked) {
        unlocked.add(value);
      }
      if (isNew && !(isLocked && value.key() == Manifest.Key.DEPENDENCIES)) {
        nextContext.add(value);
      }
      nextGranted.add(value.keyAndText());
    }
    ScriptManifest rest = ScriptManifest.ofValues(unlocked);
    if (!rest.artifacts().isEmpty()) {
      addNew(dependencies.resolve(inContext(rest)), allJars, rest, messages);
    }
    Set<File> allFiles = new LinkedHashSet<>(files);
    allFiles.addAll(LocalLibraries.usable(manifest.get(Manifest.Key.CLASS_PATH), messages));
    for (Jar jar : allJars) {
      allFiles.add(jar.file());
    }
    return new Libraries(
        List.copyOf(allFiles),
        List.copyOf(allJars),
        Set.copyOf(nextGranted),
        List.copyOf(nextContext));
  }

  /** Whether a BOM can give a later dependency its version. */
  public boolean hasBoms() {
    return !ScriptManifest.ofValues(context).get(Manifest.Key.BOMS).isEmpty();
  }

  /** The earlier values and then the {@code later}, whose versions replace the earlier ones. */
  private ScriptManifest inContext(ScriptManifest later) {
    Set<String> named = new HashSet<>();
    for (ManifestValue dependency : later.get(Manifest.Key.DEPENDENCIES)) {
      named.add(dependency.coordinates().withoutVersion());
    }
    List<ManifestValue> together = new ArrayList<>();
    for (ManifestValue earlier : context) {
      if (earlier.key() != Manifest.Key.DEPENDENCIES
          || !named.contains(earlier.coordinates().withoutVersion())) {
        together.add(earlier);
      }
    }
    together.addAll(later.values());
    return ScriptManifest.ofValues(together);
  }

  /** Adds to {@code all} each jar of {@code more} of which it has no version yet. */
  private static void addNew(
      List<Jar> more, List<Jar> all, ScriptManifest cause, Messages messages) {
    Set<File> loadedFiles = new HashSet<>();
    Map<String, File> loadedLibraries = new HashMap<>();
    for (Jar jar : all) {
      loadedFiles.add(jar.file());
      loadedLibraries.putIfAbsent(jar.coordinates().library(), jar.file());
    }
    for (Jar jar : more) {
      File loaded = loadedLibraries.get(jar.coordinates().library());
      // A repository has a folder for each version.
      if (loaded != null && !loaded.getParent().equals(jar.file().getParent())) {
        String message =
            "%s is already loaded, so %s is not used; restart to change that"
                .formatted(loaded.getName(), jar.file().getName());
        messages.report(cause.artifacts().get(0).warning(message));
      } else if (!loadedFiles.contains(jar.file())) {
        all.add(jar);
      }
    }
  }
}
