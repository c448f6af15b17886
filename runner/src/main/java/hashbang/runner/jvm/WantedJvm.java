package hashbang.runner.jvm;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.manifest.Manifests;
import hashbang.runner.manifest.Request;
import java.io.InputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JVM that a command's manifests ask for. Usually the launcher has started it, by a {@link
 * Plan}, and this is the only class of the package that a run loads.
 */
public final class WantedJvm {
  /** Set by a plan, to the {@link #fingerprint} of its options. */
  static final String FINGERPRINT = "hashbang.jvm.options";

  /** Set in a JVM that another one started, to the id of that process. */
  static final String PARENT = "hashbang.jvm.parent";

  final List<Request> options;

  /** The highest {@code java:} that this JVM is too old for. */
  final @Nullable Request newerJava;

  /** Takes what {@code manifests} has collected. */
  public WantedJvm(Manifests manifests) {
    this(manifests, manifests.collected(Manifest.Key.JAVA_OPTIONS));
  }

  private WantedJvm(Manifests manifests, List<Request> options) {
    this.options = options;
    Request highest = null;
    for (Request java : manifests.collected(Manifest.Key.JAVA)) {
      if (versionOf(java) > (highest == null ? Runtime.version().feature() : versionOf(highest))) {
        highest = java;
      }
    }
    newerJava = highest;
  }

  /** The JVM of a run, but with none of the script's options. */
  public static WantedJvm withoutOptions(Manifests manifests) {
    return new WantedJvm(manifests, List.of());
  }

  /** If the launcher started this JVM only for a plan, writes it and exits. */
  public void writePlanIfAsked(List<String> scripts) {
    String folder = System.getProperty("hashbang.jvm.write");
    if (folder != null) {
      // What the launcher took for the script may be the operand of an option.
      System.exit(scripts.size() == 1 ? Plan.writeForLauncher(this, folder) : 1);
    }
  }

  /**
   * Returns if this is the right JVM. Otherwise it runs the command in that one, or reports why it
   * can't, and exits.
   *
   * @param commandLine all of the command's arguments
   * @param input standard input as it was before a manifest was looked for
   * @param hasRepl whether Ctrl-C only stops an evaluation
   */
  public void ensure(List<String> commandLine, InputStream input, boolean hasRepl) {
    String parent = System.getProperty(PARENT);
    if (parent != null) {
      Orphan.endWith(Long.parseLong(parent));
    } else if (newerJava != null || !fingerprint().equals(System.getProperty(FINGERPRINT, ""))) {
      System.exit(SecondJvm.run(this, commandLine, input, hasRepl));
    }
  }

  /** Tells a plan for other sources from the right one. An edit is the launcher's to notice. */
  String fingerprint() {
    int hash = 0;
    for (Request option : options) {
      hash = 31 * hash + option.value().hashCode();
    }
    return options.isEmpty() ? "" : Integer.toHexString(hash);
  }

  static int versionOf(Request java) {
    return Integer.parseInt(java.value());
  }
}
