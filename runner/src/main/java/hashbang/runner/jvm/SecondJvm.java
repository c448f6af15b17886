package hashbang.runner.jvm;

import gnu.kawa.util.Signals;
import hashbang.reader.Diagnostic;
import hashbang.runner.manifest.Folders;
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
 * Runs the command again in a child, where the launcher could not plan the JVM beforehand: for a
 * script on standard input, for {@code -e}, or with no writable cache. Java has no {@code exec}.
 */
final class SecondJvm {
  private SecondJvm() {}

  /** Returns the child's exit status, or 1 after reporting an error. */
  @SuppressWarnings("ReferenceEquality") // Whether the stream has been replaced.
  static int run(WantedJvm wanted, List<String> commandLine, InputStream input, boolean hasRepl) {
    try {
      Path plan = Files.createTempDirectory("hashbang-jvm");
      ProcessBuilder builder;
      try {
        builder = prepare(wanted, plan).inheritIO();
      } finally {
        deleteOnExit(plan.toFile());
      }
      builder.command().addAll(commandLine);
      boolean wasReadAhead = System.in != input;
      Process child =
          builder.redirectInput(wasReadAhead ? Redirect.PIPE : Redirect.INHERIT).start();
      Signals.register("TERM", () -> child.toHandle().destroy());
      Signals.register("HUP", () -> send("HUP", child));
      // A terminal sends Ctrl-C to both. A script ends at the first, but a REPL would get two.
      Signals.register("INT", hasRepl ? () -> {} : () -> send("INT", child));
      if (wasReadAhead) {
        Thread feeder = new Thread(() -> feed(child));
        feeder.setDaemon(true);
        feeder.start();
      }
      return child.waitFor();
    } catch (Refusal e) {
      System.err.println(e.getMessage());
    } catch (IOException | InterruptedException e) {
      System.err.println(
          Diagnostic.printable("hashbang: can't start the JVM that the manifest asks for: " + e));
    }
    return 1;
  }

  private static ProcessBuilder prepare(WantedJvm wanted, Path plan)
      throws Refusal, IOException, InterruptedException {
    List<String> own = new ArrayList<>();
    own.add("-D" + WantedJvm.PARENT + "=" + ProcessHandle.current().pid());
    String typed = System.getProperty("kawa.command.line");
    if (typed != null) {
      own.add("-Dkawa.command.line=" + typed);
    }
    String java = Plan.write(wanted, own, plan);

    String launcher = System.getProperty("hashbang.launcher");
    ProcessBuilder builder = new ProcessBuilder(new ArrayList<>());
    List<String> command = builder.command();
    if (launcher == null) {
      Path lib = Folders.libraries();
      command.addAll(List.of(java, "@" + plan.resolve(Plan.OPTIONS)));
      command.addAll(List.of("@" + plan.resolve(Plan.COLLECTOR), "-Dhashbang.lib=" + lib));
      command.addAll(List.of("-jar", lib.resolve("start/hashbang.jar").toString()));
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

  /** Each piece goes at once, since whoever writes may want an answer before going on. */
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
