package hashbang.cli;

import hashbang.cli.licenses.LicensesCommand;
import hashbang.cli.list.ListCommand;
import hashbang.cli.run.RunCommand;
import java.util.Arrays;

/** The entry point. A run never loads what the scanning commands need. */
public final class Main {
  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    switch (args.length == 0 ? "" : args[0]) {
      case "list" -> System.exit(ListCommand.run(Arrays.copyOfRange(args, 1, args.length)));
      case "licenses" -> System.exit(LicensesCommand.run(Arrays.copyOfRange(args, 1, args.length)));
      default -> RunCommand.run(args);
    }
  }
}
