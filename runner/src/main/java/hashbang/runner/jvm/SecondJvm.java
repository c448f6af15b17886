package hashbang.runner.jvm;

import gnu.kawa.util.Signals;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Runs the command again in a child process, where the launcher could not plan the JVM beforehand:
 * for a script on standard input, for {@code -e}, or with no writable cache. Java has no {@code
 * exec}.
 */
record SecondJvm(WantedJvm wanted, Machine machine) {

  /** Returns the child's exit status. */
  @SuppressWarnings("ReferenceEquality") // Whether the stream has been replaced.
  int run(List<String> commandLine, InputStream input, boolean hasPrompt) throws ExitException {
    try {
      Path plan = Files.createTempDirectory("hashbang-jvm");
      ProcessBuilder builder;
      try {
        builder = prepare(plan).inheritIO();
      } finally {
        deleteOnExit(plan.toFile());
      }
      builder.command().addAll(commandLine);
      boolean wasReadAhead = System.in != input;
      Process child =
          builder.redirectInput(wasReadAhead ? Redirect.PIPE : Redirect.INHERIT).start();
      Signals.register("TERM", () -> child.toHandle().destroy());
      Signals.register("HUP", () -> send("HUP", child));
      // A terminal sends Ctrl-C to the child too. A REPL must not get it a second time from us.
      Signals.register("INT", hasPrompt ? () -> {} : () -> send("INT", child));
      if (wasReadAhead) {
        Thread feeder = new Thread(() -> feed(child));
        feeder.setDaemon(true);
        feeder.start();
      }
      return child.waitFor();
    } catch (IOException | InterruptedException e) {
      throw JvmPlan.cannotStart(e);
    }
  }

  private ProcessBuilder prepare(Path plan) throws ExitException {
    List<String> own = new ArrayList<>();
    own.add("-D" + WantedJvm.PARENT + "=" + ProcessHandle.current().pid());
    String typed = machine.property("kawa.command.line");
    if (!typed.isEmpty()) {
      own.add("-Dkawa.command.line=" + typed);
    }
    String java = JvmPlan.write(wanted, own, plan, machine);

    String launcher = machine.property("hashbang.launcher");
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
    List<String> command = builder.command();
    if (launcher.isEmpty()) {
      command.addAll(List.of(java, "@" + plan.resolve(JvmPlan.OPTIONS)));
      command.addAll(
          List.of("@" + plan.resolve(JvmPlan.COLLECTOR), "-Dhashbang.lib=" + machine.library("")));
      command.addAll(List.of("-jar", machine.library("start/hashbang.jar").getPath()));
    } else {
      builder.environment().put("HASHBANG_JVM_PLAN", plan.toString());
      command.addAll(List.of("/bin/sh", launcher));
      givenOptions().forEach(option -> command.add("-J" + option));
    }
    return builder;
  }

  /** The user's {@code -J} and {@code -D} options, which the launcher puts between two marks. */
  private static List<String> givenOptions() {
    List<String> all = ManagementFactory.getRuntimeMXBean().getInputArguments();
    int from = all.indexOf("-Dhashbang.given=from");
    return from < 0 ? List.of() : all.subList(from + 1, all.lastIndexOf("-Dhashbang.given=to"));
  }

  private static void deleteOnExit(File folder) {
    folder.deleteOnExit();
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      file.deleteOnExit();
    }
  }

  private static void send(String signal, Process child) {
    try {
      new ProcessBuilder("/bin/sh", "-c", "kill -s " + signal + " " + child.pid()).start();
    } catch (IOException noShell) {
      child.toHandle().destroy();
    }
  }

  /** Copies standard input to the child without delay, since the writer may await an answer. */
  private static void feed(Process child) {
    byte[] piece = new byte[1 << 16];
    try (OutputStream out = child.getOutputStream()) {
      for (int count = System.in.read(piece); count >= 0; count = System.in.read(piece)) {
        out.write(piece, 0, count);
        out.flush();
      }
    } catch (IOException e) {
      // The child has ended, or wants no more.
    }
  }
}
