package hashbang.runner.jvm;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.args.Invocation;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/**
 * The JVM that a manifest asks for. Usually the launcher has already started it, by a {@link
 * JvmPlan}.
 *
 * @param newerJava the highest {@code java:} value that this JVM is too old for
 */
public record WantedJvm(List<ManifestValue> options, Optional<ManifestValue> newerJava) {
  /** The property that a plan sets to the {@link #fingerprint} of its options. */
  static final String FINGERPRINT = "hashbang.jvm.options";

  /** The property that holds the parent's process id, in a {@link SecondJvm}. */
  static final String PARENT = "hashbang.jvm.parent";

  /** The property that {@code bin/hashbang} sets to the name that it was called by. */
  public static final String LAUNCHER = "hashbang.launcher";

  /** What a command that runs no script asks for. */
  public static final WantedJvm ANY = new WantedJvm(List.of(), Optional.empty());

  public static WantedJvm of(ScriptManifest manifest) {
    int version = Runtime.version().feature();
    Optional<ManifestValue> highest = Optional.empty();
    for (ManifestValue java : manifest.get(Manifest.Key.JAVA)) {
      if (Integer.parseInt(java.text()) > version) {
        version = Integer.parseInt(java.text());
        highest = Optional.of(java);
      }
    }
    return new WantedJvm(manifest.get(Manifest.Key.JAVA_OPTIONS), highest);
  }

  public WantedJvm withoutOptions() {
    return new WantedJvm(List.of(), newerJava);
  }

  /**
   * Returns if this is the right JVM. Otherwise it runs the command in the right one, and throws
   * that one's exit status.
   *
   * @param input standard input as it was before the manifest was read from it
   * @param hasPrompt whether there is a REPL, in which Ctrl-C only stops an evaluation
   */
  public void ensure(Invocation invocation, InputStream input, boolean hasPrompt, Machine machine)
      throws ExitException {
    String parent = machine.property(PARENT);
    if (!parent.isEmpty()) {
      ParentWatchdog.endWith(Long.parseLong(parent));
    } else if (newerJava.isPresent()
        || lacksGivenOptions(invocation, machine)
        || !fingerprint().equals(machine.property(FINGERPRINT))) {
      throw ExitException.withStatus(
          new SecondJvm(this, machine).run(invocation, input, hasPrompt));
    }
  }

  /** {@code hashbang.cmd} leaves {@code -J} and {@code -D} to a second JVM. */
  private static boolean lacksGivenOptions(Invocation invocation, Machine machine) {
    return !invocation.jvmOptions().isEmpty()
        && machine.property(LAUNCHER).isEmpty()
        && !machine.property("hashbang.lib").isEmpty();
  }

  /** Shows whether this JVM was started with these options, or with those of another source. */
  String fingerprint() {
    int hash = 0;
    for (ManifestValue option : options) {
      hash = 31 * hash + option.text().hashCode();
    }
    return options.isEmpty() ? "" : Integer.toHexString(hash);
  }
}
