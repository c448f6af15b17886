package hashbang.runner.deps;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.deps.Resolver.ClassPath;
import hashbang.runner.deps.Resolver.Description;
import hashbang.runner.deps.Resolver.Descriptions;
import hashbang.runner.deps.Resolver.Goal;
import hashbang.runner.deps.Resolver.Jar;
import hashbang.runner.deps.Resolver.Query;
import hashbang.runner.deps.Resolver.Tree;
import hashbang.runner.deps.Resolver.UnresolvedException;
import hashbang.runner.deps.Resolver.Warning;
import hashbang.runner.deps.lock.LockFile;
import hashbang.runner.deps.lock.Pin;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.FileStamp;
import hashbang.runner.host.Machine;
import hashbang.runner.host.Messages;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Answers what a checked manifest asks of Maven. A warm run gets its answer from the cache, and so
 * neither loads the resolver nor reads a jar.
 *
 * @param offline whether nothing may be downloaded
 * @param refresh whether no cached answer may be used
 */
public record Dependencies(Resolver resolver, Machine machine, boolean offline, boolean refresh) {
  /** The manifest's jars in class-path order, as if there were no lock. */
  public List<Jar> resolve(ScriptManifest manifest) throws ExitException {
    return resolve(manifest, List.of());
  }

  private List<Jar> resolve(ScriptManifest manifest, List<Coordinates> kept) throws ExitException {
    List<ManifestValue> artifacts = manifest.artifacts();
    if (artifacts.isEmpty()) {
      return List.of();
    }
    List<String> question = new ArrayList<>();
    for (ManifestValue value :
        manifest.get(
            Manifest.Key.DEPENDENCIES,
            Manifest.Key.BOMS,
            Manifest.Key.EXCLUSIONS,
            Manifest.Key.REPOSITORIES)) {
      question.add(value.keyAndText());
    }
    for (Coordinates jar : kept) {
      question.add(jar.toString());
    }
    ClassPathCache cache = new ClassPathCache(question, machine);
    ClassPath answer = refresh ? null : cache.read(offline).orElse(null);
    if (answer == null) {
      answer = (ClassPath) ask(Goal.CLASS_PATH, manifest, kept);
      cache.write(answer);
    }
    report(answer.warnings(), artifacts);
    return answer.jars();
  }

  /** What the POMs say of the {@code jars} that {@code manifest} has brought. */
  List<Description> describe(ScriptManifest manifest, List<Jar> jars) throws ExitException {
    if (jars.isEmpty()) {
      return List.of();
    }
    List<Coordinates> names = jars.stream().map(Jar::coordinates).toList();
    Descriptions answer = (Descriptions) ask(Goal.DESCRIPTIONS, manifest, names);
    report(answer.warnings(), manifest.artifacts());
    return answer.jars();
  }

  private void report(List<Warning> warnings, List<ManifestValue> artifacts) {
    for (Warning warning : warnings) {
      // A line at the REPL is resolved together with the earlier ones, whose warnings come again.
      machine.messages().reportOnce(artifacts.get(warning.dependency()).warning(warning.message()));
    }
  }

  /** The jars of a lock in class-path order. Missing ones are downloaded, and all must match. */
  public List<Jar> locked(ScriptManifest manifest, LockFile lock) throws ExitException {
    List<Pin> pins = lock.readFor(manifest);
    if (pins.isEmpty()) {
      return List.of();
    }
    List<String> question = new ArrayList<>();
    for (Pin pin : pins) {
      question.add(pin.coordinates() + " " + pin.sha256());
    }
    ClassPathCache cache = new ClassPathCache(question, machine);
    ClassPath answer = refresh ? null : cache.read(offline).orElse(null);
    if (answer != null && FileStamp.SEES_EVERY_CHANGE) {
      return answer.jars();
    } else if (answer == null) {
      try {
        answer = (ClassPath) resolver.resolve(query(Goal.LOCKED_JARS, manifest, namesOf(pins)));
      } catch (UnresolvedException e) {
        throw lock.error(pins.get(e.index).line(), Messages.causeOf(e));
      }
    }
    // The resolver has stamped each jar, so a change while it is read shows in the next run.
    for (int i = 0; i < pins.size(); i++) {
      lock.verify(pins.get(i), answer.jars().get(i).file());
    }
    cache.write(answer);
    return answer.jars();
  }

  /** Writes a lock, and returns the number of its jars. Only a refresh moves what was locked. */
  public int writeLock(ScriptManifest manifest, LockFile lock) throws ExitException {
    List<Coordinates> before = lock.readToReplace();
    List<Pin> pins = new ArrayList<>();
    for (Jar jar : resolve(manifest, refresh ? List.of() : before)) {
      pins.add(pin(jar, manifest.get(Manifest.Key.DEPENDENCIES).get(0)));
    }
    lock.write(pins, manifest);
    return pins.size();
  }

  /** The lines of the dependency tree. */
  public List<String> tree(ScriptManifest manifest, LockFile lock) throws ExitException {
    List<Pin> pins = lock.appliesTo(manifest) ? lock.readFor(manifest) : List.of();
    return manifest.artifacts().isEmpty()
        ? List.of()
        : ((Tree) ask(Goal.TREE, manifest, namesOf(pins))).lines();
  }

  private Pin pin(Jar jar, ManifestValue blamed) throws ExitException {
    Coordinates name = jar.coordinates();
    if (!Coordinates.namesOneFile(name.toString())) {
      throw blamed.error("a lock can't hold the coordinates '" + name + "'");
    } else if (name.version().endsWith("SNAPSHOT")) {
      String risk = " is a snapshot with no timestamp, so the lock fails once it is built again";
      machine.messages().report(blamed.warning(name + risk));
    }
    try {
      return Pin.of(name, jar.file());
    } catch (IOException e) {
      throw blamed.error("can't lock " + name + ": " + e.getMessage());
    }
  }

  private Resolver.Result ask(Goal goal, ScriptManifest manifest, List<Coordinates> locked)
      throws ExitException {
    try {
      return resolver.resolve(query(goal, manifest, locked));
    } catch (UnresolvedException e) {
      throw manifest.artifacts().get(e.index).error(Messages.causeOf(e));
    }
  }

  private static List<Coordinates> namesOf(List<Pin> pins) {
    return pins.stream().map(Pin::coordinates).toList();
  }

  private Query query(Goal goal, ScriptManifest manifest, List<Coordinates> locked) {
    return new Query(goal, manifest, locked, offline, refresh, machine);
  }
}
