package hashbang.runner.jvm;

import hashbang.runner.jvm.InstalledJvms.Jvm;
import hashbang.runner.manifest.Request;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A folder that tells the launcher how to start a JVM, which has been tried. It has three files.
 *
 * <ul>
 *   <li>{@code options} is an argument file, which only the JVM reads.
 *   <li>{@code collector} is another, with the choice of collector, since the JVM refuses a second.
 *   <li>{@code start} has three lines, each of which may be empty: an option needs the {@code
 *       CLASSPATH} at once; a sample of text that is not ASCII; and the {@code java} command to use
 *       instead of the usual one.
 * </ul>
 */
final class Plan {
  static final String OPTIONS = "options";
  static final String COLLECTOR = "collector";

  private Plan() {}

  /** Writes a plan for the cache, and returns an exit status. */
  static int writeForLauncher(WantedJvm wanted, String folder) {
    try {
      write(wanted, List.of(), Path.of(folder));
      return 0;
    } catch (Refusal | IOException | InterruptedException reportedByTheRun) {
      return 1;
    }
  }

  /** Writes a plan that has {@code more} options of Hashbang's own, and returns its command. */
  static String write(WantedJvm wanted, List<String> more, Path folder)
      throws Refusal, IOException, InterruptedException {
    String other = wanted.newerJava == null ? "" : choose(wanted.newerJava, folder);
    File home = new File(System.getProperty("java.home"));
    String java = other.isEmpty() ? InstalledJvms.commandIn(home).getPath() : other;
    new Trial(java, folder).check(wanted.options);

    List<String> options = new ArrayList<>();
    List<String> collector = new ArrayList<>();
    for (Request option : wanted.options) {
      (Options.choosesCollector(option.value()) ? collector : options).add(option.value());
    }
    boolean isEarly = options.stream().anyMatch(Options::loadsClassesEarly);
    boolean isAscii = (other + options).chars().allMatch(c -> c < 0x80);
    options.add("-D" + WantedJvm.FINGERPRINT + "=" + wanted.fingerprint());
    options.addAll(more);
    Files.write(folder.resolve(OPTIONS), Options.asArgumentFile(options));
    Files.write(folder.resolve(COLLECTOR), Options.asArgumentFile(collector));
    String start = String.join("\n", isEarly ? "yes" : "", isAscii ? "" : "\u00a7", other, "");
    Files.write(folder.resolve("start"), start.getBytes(Options.encoding()));
    return java;
  }

  /** The oldest JVM that is new enough is the nearest to what the script was written for. */
  private static String choose(Request least, Path folder) throws Refusal, InterruptedException {
    List<Jvm> installed = InstalledJvms.find();
    List<String> broken = new ArrayList<>();
    for (Jvm jvm : installed) {
      if (jvm.version() >= WantedJvm.versionOf(least)) {
        if (new Trial(jvm.java(), folder).starts()) {
          return jvm.java();
        }
        broken.add(jvm.java());
      }
    }
    throw new Refusal(
        least,
        "this script needs Java %s or later, but this is Java %d%s; install one, or set JAVA_HOME to it"
            .formatted(
                least.value(),
                Runtime.version().feature(),
                broken.isEmpty()
                    ? " and no such JVM was found"
                    : broken.stream().collect(Collectors.joining(", ", " and ", " won't start"))));
  }
}
