package hashbang.runner;

import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;

/** Picks the command for a command line, and exits with its status. */
public final class Runner {
  private Runner() {}

  /** Returns only after a run that went well, since the script's other threads may go on. */
  public static void run(Invocation invocation, boolean inputIsTerminal) {
    Machine machine = Machine.actual();
    RunCommand.prepareConsole(invocation, inputIsTerminal);
    try {
      if (ManifestCommands.areAskedFor(invocation)) {
        ManifestCommands.run(invocation, machine, new IsolatedResolver(), System.out::println);
      } else if (invocation.has(OwnOption.EXPORT)) {
        ExportCommand.run(invocation, machine);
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
