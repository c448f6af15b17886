package hashbang.cli;

import hashbang.cli.host.Host;
import hashbang.cli.licenses.LicensesCommand;
import hashbang.cli.list.ListCommand;
import hashbang.runner.KawaArguments;
import hashbang.runner.Runner;
import java.util.Arrays;

/** The entry point. A run never loads what the scanning commands need. */
public final class Main {
  private static final String USAGE =
      """
      Usage: hashbang [--offline] [kawa options] [SCRIPT [ARG...]]
             hashbang list [--json] [--exclude PATTERN] PATH...
             hashbang licenses [--json | --spdx] [--allow ID,...] [--fix] [OPTION...] PATH...

      Runs Kawa Scheme with SRFI 220 line directives. With no script it starts the REPL.

        list        show the directives in files and folders
        licenses    check the licences and copyright notices of Scheme files
        --offline   take a script's dependencies from the local repository only
        -J<flag>    pass <flag> to the JVM; it must come first

      The rest are Kawa's own options.

      """;

  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    switch (args.length == 0 ? "" : args[0]) {
      case "list" -> System.exit(ListCommand.run(Arrays.copyOfRange(args, 1, args.length)));
      case "licenses" -> System.exit(LicensesCommand.run(Arrays.copyOfRange(args, 1, args.length)));
      default -> run(new KawaArguments(args));
    }
  }

  /** Kawa goes on to add its own help and version to Hashbang's. */
  private static void run(KawaArguments arguments) {
    for (String option : arguments.options()) {
      if (option.equals("--help")) {
        System.out.print(USAGE);
      } else if (option.equals("--version")) {
        System.out.println("Hashbang " + Host.version());
      }
    }
    Runner.run(arguments, Host.isTerminal(0));
  }
}
