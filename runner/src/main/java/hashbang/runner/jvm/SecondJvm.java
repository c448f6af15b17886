package hashbang.runner.jvm;

import static java.util.Objects.requireNonNull;

import gnu.kawa.util.Signals;
import hashbang.runner.args.Invocation;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the command again in a child process, where the launcher could not plan the JVM beforehand:
 * for a script on standard input, for {@code -e}, or with no writable cache. Java has no {@code
 * exec}.
 */
record SecondJvm(WantedJvm wanted, Machine machine) {

  /** Returns the child's exit status. */
  @SuppressWarnings("ReferenceEquality") // Whether the stream has been replaced.
  int run(Invocation invocation, InputStream input, boolean hasPrompt) throws ExitException {
    try {
      boolean wasReadAhead = System.in != input;
      Process child =
          prepare(invocation, wasReadAhead)
              .redirectInput(wasReadAhead ? Redirect.PIPE : Redirect.INHERIT)
              .start();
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

  /** The options go through a file, since this JVM's locale may be unable to pass them. */
  private ProcessBuilder prepare(Invocation invocation, boolean isPiped)
      throws ExitException, IOException {
    Path file = Files.createTempFile("hashbang-options", null);
    file.toFile().deleteOnExit();
    String java = InstalledJvms.commandIn(new File(machine.property("java.home"))).getPath();
    JvmPlan plan =
        JvmPlan.usual(java, machine).suiting(wanted, requireNonNull(file.getParent()), machine);
    String variables =
        UserOptions.VARIABLES.stream()
            .flatMap(name -> machine.variable(name).stream())
            .collect(Collectors.joining(" "));
    UserOptions user = UserOptions.of(variables, invocation.jvmOptions());
    JavaCommand command = new JavaCommand(invocation.command(), plan, user, machine);
    List<String> options = new ArrayList<>(command.options(ClassArchive.of(command)));
    options.add("-D" + WantedJvm.PARENT + "=" + ProcessHandle.current().pid());
    options.add("-D" + WantedJvm.LAUNCHER + "=" + machine.property(WantedJvm.LAUNCHER));
    String terminals = machine.properties().getProperty("hashbang.terminals");
    if (terminals != null) {
      options.add("-Dhashbang.terminals=" + (isPiped ? terminals.replace("0", "") : terminals));
    }
    Files.write(file, JvmOptions.asArgumentFile(options));
    ProcessBuilder builder = new ProcessBuilder(plan.jvm().java(), "@" + file);
    Stream.of(invocation.jvmOptions(), command.main(), invocation.all())
        .forEach(builder.command()::addAll);
    if (plan.needsUtf8()) {
      builder.environment().put("LC_ALL", "C.UTF-8");
    }
    return builder.inheritIO();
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
