package hashbang.runner.jvm;

import hashbang.runner.args.Invocation;
import hashbang.runner.classpath.SystemClassPath;
import hashbang.runner.host.Machine;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The words of a {@code java} command that starts Hashbang. They go on either side of the user's
 * {@code -J} and {@code -D} options, which so win over all the rest.
 *
 * @param mode the {@link Invocation#command}
 */
public record JavaCommand(String mode, JvmPlan plan, UserOptions user, Machine machine) {
  private static final String MAIN_CLASS = "hashbang.cli.Main";

  /** Options that say which classes to load ahead of time. Some conflict with a class archive. */
  private static final String SHARING =
      "-XX:AOT.*|-Xshare:(off|dump)|-XX:(SharedArchiveFile|ArchiveClassesAtExit)=.*";

  private static final String LOGS_TO_OUTPUT = "-Xlog(:[^:]*(:(stdout|#0)?(:.*)?)?)?|-verbose.*";

  /** The options that come first. */
  List<String> options(Optional<Path> archive) {
    List<String> options = new ArrayList<>(flags());
    if (!has(LOGS_TO_OUTPUT)) {
      // Otherwise the JVM would write its warnings, such as of a stale archive, into the output.
      options.add("-Xlog:all=off");
      if (has(SHARING)) {
        options.add("-Xlog:all=error:stderr");
      }
    }
    if (archive.isPresent() && !has(SHARING)) {
      options.addAll(List.of("-Xshare:auto", "-XX:SharedArchiveFile=" + archive.get()));
    }
    options.add("-Dhashbang.lib=" + library(""));
    options.add("-Dhashbang.identity=" + machine.identity());
    options.add("-D" + WantedJvm.FINGERPRINT + "=" + plan.fingerprint());
    // The JVM refuses to start with two collectors.
    plan.options().stream()
        .filter(option -> !JvmOptions.choosesCollector(option) || !userChoosesCollector())
        .forEach(options::add);
    return options;
  }

  /** The words that come last, before Hashbang's arguments. */
  List<String> main() {
    if (!isRun()) {
      return List.of("-cp", ownClassPath(), MAIN_CLASS);
    } else if (startsFromJar()) {
      return List.of("-jar", ownClassPath());
    }
    String users = machine.variable("CLASSPATH").orElse(".");
    String path = String.join(File.pathSeparator, ownClassPath(), library("jline.jar"), users);
    return List.of(
        "--add-opens=java.base/jdk.internal.loader=ALL-UNNAMED", "-cp", path, MAIN_CLASS);
  }

  /** The same mode and JVM, with no options of the user's or of a manifest's. */
  JavaCommand bare() {
    JvmPlan none = new JvmPlan(plan.jvm(), List.of(), "");
    return new JavaCommand(mode, none, UserOptions.of("", List.of()), machine);
  }

  /** The flags that tune the JVM for the mode. */
  List<String> flags() {
    // To move the class archive to a random address would take a twentieth of a short run.
    String flags = "-XX:+UnlockDiagnosticVMOptions -XX:ArchiveRelocationMode=0";
    if (isRun()) {
      // Watching for directive macros takes stack, and a program must have no less than under Kawa.
      flags += has("-Xss.*|-XX:ThreadStackSize=.*") ? "" : " -Xss4m";
    } else {
      // A scan is too short for the optimising compiler to pay, and its garbage dies young. A run
      // gets no such flags, since they would cost a long one its peak speed.
      flags +=
          " -XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings -XX:-UsePerfData"
              + " -XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.25";
      flags +=
          userChoosesCollector()
              ? ""
              : " -XX:+UseSerialGC -Xmn16m -XX:SurvivorRatio=100 -XX:MaxTenuringThreshold=0"
                  + " -XX:+UseTransparentHugePages";
    }
    return List.of(flags.split(" "));
  }

  String ownClassPath() {
    return isRun()
        ? library("start/hashbang.jar")
        : library("*") + File.pathSeparator + library("scan/*");
  }

  /** The files that a class archive is made from: the JVM's classes, and the mode's jars. */
  List<File> classFiles() {
    List<File> files = new ArrayList<>(List.of(new File(plan.jvm().home(), "lib/modules")));
    files.addAll(machine.jarsIn(""));
    files.addAll(machine.jarsIn(isRun() ? "start" : "scan"));
    return files;
  }

  boolean isRun() {
    return mode.equals("run");
  }

  /**
   * From its start jar a run adds the {@code CLASSPATH} itself, which is a little quicker. An
   * option, such as an agent, may need it sooner.
   */
  private boolean startsFromJar() {
    return SystemClassPath.isOpen()
        && user.words().isEmpty()
        && plan.options().stream().noneMatch(JvmOptions::loadsClassesEarly);
  }

  private boolean userChoosesCollector() {
    return user.words().stream().anyMatch(JvmOptions::choosesCollector);
  }

  private boolean has(String pattern) {
    return Stream.concat(user.words().stream(), plan.options().stream())
        .anyMatch(option -> option.matches(pattern));
  }

  private String library(String name) {
    return machine.library(name).getPath();
  }
}
