package hashbang.runner.jvm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.InstalledJvms.Jvm;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A JVM and a manifest's options, which it is known to accept.
 *
 * @param fingerprint the {@link WantedJvm#fingerprint} of those options
 */
public record JvmPlan(Jvm jvm, List<String> options, String fingerprint) {
  /** The running JVM with no options. The command {@code java} starts it. */
  public static JvmPlan usual(String java, Machine machine) {
    File home = new File(machine.property("java.home"));
    return new JvmPlan(new Jvm(java, home, Runtime.version().feature()), List.of(), "");
  }

  /** This plan, changed to suit a manifest. Its tests need a temporary file in {@code folder}. */
  public JvmPlan suiting(WantedJvm wanted, Path folder, Machine machine) throws ExitException {
    try {
      ManifestValue least = wanted.newerJava().orElse(null);
      Jvm chosen = least == null ? jvm : choose(least, folder, machine);
      new JvmProbe(chosen.java(), folder, machine).check(wanted.options());
      List<String> texts = wanted.options().stream().map(ManifestValue::text).toList();
      return new JvmPlan(chosen, texts, wanted.fingerprint());
    } catch (IOException | InterruptedException e) {
      throw cannotStart(e);
    }
  }

  /** Whether this JVM's locale lacks a character of the plan. */
  public boolean needsUtf8() {
    return JvmOptions.isAsciiLocale() && !US_ASCII.newEncoder().canEncode(jvm.java() + options);
  }

  static ExitException cannotStart(Exception cause) {
    return ExitException.failure("can't start the JVM that the manifest asks for: " + cause);
  }

  /** The oldest JVM that is new enough, which is the nearest to what the script was written for. */
  private static Jvm choose(ManifestValue least, Path folder, Machine machine)
      throws ExitException, InterruptedException {
    List<String> broken = new ArrayList<>();
    for (Jvm jvm : InstalledJvms.find(machine)) {
      if (jvm.version() >= Integer.parseInt(least.text())) {
        if (new JvmProbe(jvm.java(), folder, machine).starts()) {
          return jvm;
        }
        broken.add(jvm.java());
      }
    }
    String others =
        broken.isEmpty() ? "no such JVM was found" : String.join(", ", broken) + " won't start";
    throw least.error(
        "this script needs Java %s or later, but this is Java %d and %s; install one, or set JAVA_HOME to it"
            .formatted(least.text(), Runtime.version().feature(), others));
  }
}
