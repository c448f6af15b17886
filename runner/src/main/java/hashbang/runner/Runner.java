package hashbang.runner;

import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.boot.StandardOutput;
import hashbang.runner.classpath.SystemClassPath;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.export.Paperwork;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.PreparedStart;
import hashbang.runner.jvm.WantedJvm;

/** Picks the command for a command line, and exits with its status. */
public final class Runner {
  private Runner() {}

  /** Does what every command needs first. A scan that needs another JVM runs there, and exits. */
  public static void begin(Invocation invocation) {
    Machine machine = Machine.actual();
    PreparedStart.forgetIfForOtherJvm(machine);
    try {
      if (invocation.isScan()) {
        WantedJvm.ANY.ensure(invocation, System.in, false, machine);
      } else {
        StandardOutput.install();
        SystemClassPath.reachFromThisThread();
      }
    } catch (ExitException e) {
      exit(e, machine);
    }
  }

  /** Returns only after a run that went well, since the script's other threads may go on. */
  public static void run(Invocation invocation, boolean inputIsTerminal, Paperwork paperwork) {
    Machine machine = Machine.actual();
    String launcher = machine.property(WantedJvm.LAUNCHER);
    if (!launcher.isEmpty()) {
      // Kawa takes the first element of (command-line) from this.
      String arguments = invocation.all().isEmpty() ? "" : " " + String.join(" ", invocation.all());
      System.getProperties().putIfAbsent("kawa.command.line", launcher + arguments);
    }
    RunCommand.prepareConsole(invocation, inputIsTerminal);
    try {
      if (!invocation.options().isEmpty()) {
        UnknownOptions.check(invocation, machine.messages());
      }
      if (ManifestCommands.areAskedFor(invocation)) {
        WantedJvm.ANY.ensure(invocation, System.in, false, machine);
        ManifestCommands.run(invocation, machine, new IsolatedResolver(), System.out::println);
      } else if (invocation.has(OwnOption.EXPORT)) {
        ExportCommand.run(invocation, paperwork, machine);
      } else {
        new RunCommand(invocation, machine).run(inputIsTerminal);
        return;
      }
      throw ExitException.withStatus(0);
    } catch (ExitException e) {
      exit(e, machine);
    }
  }

  /** Reports why a run, an export or a manifest command has ended, and exits with its status. */
  static void exit(ExitException end, Machine machine) {
    end.reportTo(machine.messages());
    System.exit(end.status());
  }
}
