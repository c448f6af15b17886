package hashbang.runner.jvm;

import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.InstalledJvms.Jvm;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder that tells the launcher how to start a JVM that has been tested. It has three files.
 *
 * <ul>
 *   <li>{@code options} is an argument file, which only the JVM reads.
 *   <li>{@code collector} is another, with the choice of garbage collector. The launcher leaves it
 *       out if the user has chosen one, since the JVM refuses to start with two.
 *   <li>{@code start} has three lines, each of which may be empty. The first says that an option
 *       needs the {@code CLASSPATH} from the start. The second is a character outside ASCII, if an
 *       option has one. The third is the {@code java} command to use instead of the usual one.
 * </ul>
 */
public final class JvmPlan {
  static final String OPTIONS = "options";
  static final String COLLECTOR = "collector";

  private JvmPlan() {}

  /** Writes a plan that has {@code more} options of Hashbang's own, and returns its command. */
  public static String write(WantedJvm wanted, List<String> more, Path folder, Machine machine)
      throws ExitException {
    try {
      ManifestValue least = wanted.newerJava().orElse(null);
      String other = least == null ? "" : choose(least, folder, machine);
      File home = new File(machine.property("java.home"));
      String java = other.isEmpty() ? InstalledJvms.commandIn(home).getPath() : other;
      new JvmProbe(java, folder, machine).check(wanted.options());

      List<String> options = new ArrayList<>();
      List<String> collector = new ArrayList<>();
      for (ManifestValue option : wanted.options()) {
        (JvmOptions.choosesCollector(option.text()) ? collector : options).add(option.text());
      }
      boolean isEarly = options.stream().anyMatch(JvmOptions::loadsClassesEarly);
      boolean isAscii = (other + options).chars().allMatch(c -> c < 0x80);
      options.add("-D" + WantedJvm.FINGERPRINT + "=" + wanted.fingerprint());
      options.addAll(more);
      Files.write(folder.resolve(OPTIONS), JvmOptions.asArgumentFile(options));
      Files.write(folder.resolve(COLLECTOR), JvmOptions.asArgumentFile(collector));
      String start = String.join("\n", isEarly ? "yes" : "", isAscii ? "" : "\u00a7", other, "");
      Files.write(folder.resolve("start"), start.getBytes(JvmOptions.encoding()));
      return java;
    } catch (IOException | InterruptedException e) {
      throw cannotStart(e);
    }
  }

  static ExitException cannotStart(Exception cause) {
    return ExitException.failure("can't start the JVM that the manifest asks for: " + cause);
  }

  /** The oldest JVM that is new enough, which is the nearest to what the script was written for. */
  private static String choose(ManifestValue least, Path folder, Machine machine)
      throws ExitException, InterruptedException {
    List<String> broken = new ArrayList<>();
    for (Jvm jvm : InstalledJvms.find(machine)) {
      if (jvm.version() >= Integer.parseInt(least.text())) {
        if (new JvmProbe(jvm.java(), folder, machine).starts()) {
          return jvm.java();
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
