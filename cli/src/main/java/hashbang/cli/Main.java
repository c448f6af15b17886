package hashbang.cli;

import hashbang.cli.host.Host;
import hashbang.cli.licenses.LicensesCommand;
import hashbang.cli.list.ListCommand;
import hashbang.runner.Runner;
import hashbang.runner.args.Invocation;
import java.io.File;
import java.util.List;

/** The entry point. A run never loads what the scanning commands need. */
public final class Main {
  private static final String USAGE =
      """
      Usage: hashbang [OPTION...] [kawa options] [SCRIPT [ARG...]]
             hashbang (--lock | --tree | --print-class-path | --export FILE.jar) SCRIPT
             hashbang list [--json] [--plugin FILE] [--exclude PATTERN] PATH...
             hashbang licenses [--dependencies] [--allow ID,...] [--fix] [OPTION...] PATH...
             hashbang help [list | licenses]

      Runs Kawa Scheme with SRFI 220 line directives. With no script it starts the REPL.

        list                show the directives in files and folders
        licenses            check the licences of Scheme files, and of the jars that they need

      For a run:
        --offline           take dependencies from the local repository only
        --refresh           resolve and compile again; a lock still holds
        --no-cache          neither read nor write compiled code
        --explain-cache     say whether cached code was used, and if not, why
        --errors=brief      show an error in Scheme's terms; the default on a terminal
        --errors=full       show the JVM's stack trace; the default elsewhere
        -J<flag>            pass <flag> to the JVM; it must come before Kawa's options

      Instead of a run:
        --lock              pin the script's jars in SCRIPT.lock
        --tree              print its dependencies, with the versions that lost
        --print-class-path  print a class path with its libraries, Hashbang and Kawa
        --export FILE.jar   write it as one jar for java -jar

      The rest are Kawa's own options.

      """;

  private Main() {}

  /** Runs the command. */
  public static void main(String[] args) {
    Invocation invocation = Invocation.of(args);
    Runner.begin(invocation);
    List<String> words = invocation.forKawa();
    String first = words.isEmpty() || !invocation.own().isEmpty() ? "" : words.get(0);
    String[] rest = words.subList(first.isEmpty() ? 0 : 1, words.size()).toArray(new String[0]);
    switch (first) {
      case "list" -> System.exit(ListCommand.run(rest));
      case "licenses" -> System.exit(LicensesCommand.run(rest));
      case "-h" -> run(Invocation.of("--help"));
      default -> {
        if (!first.isEmpty() && namesNothing(first)) {
          answer(first, rest);
        } else {
          run(invocation);
        }
      }
    }
  }

  /** Any bare word may be a script's name, so only one that isn't can mean something else. */
  private static boolean namesNothing(String word) {
    File file = new File(word);
    return !word.startsWith("-") && (!file.exists() || file.isDirectory()) && NoScript.is(word);
  }

  private static void answer(String word, String[] rest) {
    switch (word) {
      case "version" -> run(Invocation.of("--version"));
      case "help" -> {
        String topic = rest.length > 0 ? NoScript.commandLike(rest[0]).orElse("") : "";
        if (topic.equals("list") || topic.equals("licenses")) {
          CommandHelp.show(topic);
        } else {
          run(Invocation.of("--help"));
        }
      }
      default -> System.exit(NoScript.refuse(word));
    }
  }

  /** Kawa goes on to add its own help and version to Hashbang's. */
  private static void run(Invocation invocation) {
    for (String option : invocation.options()) {
      if (option.equals("--help")) {
        System.out.print(USAGE);
      } else if (option.equals("--version")) {
        System.out.println("Hashbang " + Host.version());
      }
    }
    Runner.run(invocation, Host.isTerminal(0), new IsolatedPaperwork());
  }
}
