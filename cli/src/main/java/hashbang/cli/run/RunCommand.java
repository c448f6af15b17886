package hashbang.cli.run;

import gnu.expr.ApplicationMainSupport;
import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import hashbang.cli.host.Host;
import hashbang.cli.manifest.Manifests;
import hashbang.reader.Hashbang;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import kawa.standard.Scheme;

/** {@code hashbang [kawa options] [SCRIPT [ARG…]]}: installs the reader, then becomes Kawa. */
public final class RunCommand {
  private static final String USAGE =
      """
      Usage: hashbang [--offline] [kawa options] [SCRIPT [ARG...]]
             hashbang list [--json] PATH...
             hashbang licenses [--json | --spdx] [--allow ID,...] PATH...

      Runs Kawa Scheme with SRFI 220 line directives. With no script it starts the REPL.

        list        show the directives in files and folders
        licenses    check the licences and copyright notices of Scheme files
        --offline   take a script's dependencies from the local repository only
        -J<flag>    pass <flag> to the JVM; it must come first

      The rest are Kawa's own options.

      """;

  private RunCommand() {}

  /** Runs Kawa, which may exit. */
  public static void run(String[] args) {
    KawaArguments arguments = new KawaArguments(args);
    if (!Host.isTerminal(0)) {
      readPlainly();
    }
    for (String option : arguments.options) {
      anticipate(option);
    }

    Manifests manifests = new Manifests();
    for (String script : arguments.scripts) {
      byte[] content = ScriptBytes.read(script);
      manifests.add(script, content);
      if (arguments.compiles && content.length > 0 && content[0] < 0) {
        ScriptBytes.openAsCharacters();
      }
    }
    if (!manifests.apply(arguments.offline)) {
      System.exit(1);
    }
    manifests.configure(Hashbang.builder()).build().install(languages(arguments.dialects));

    kawa.repl.main(arguments.forKawa.toArray(new String[0]));
    if (!arguments.hasAction) {
      ScriptBytes.checkStandardInputWasRead();
    }
  }

  /** Kawa's ports are made as its language loads, which is now before it sees its options. */
  private static void anticipate(String option) {
    int equals = option.indexOf('=');
    if (option.equals("--help")) {
      System.out.print(USAGE);
    } else if (option.equals("--version")) {
      System.out.println("Hashbang " + Host.version());
    } else if (option.equals("--console") || option.equals("--no-console")) {
      CheckConsole.setHaveConsole(option.equals("--console"));
    } else if (option.startsWith("console:") && equals > 0) {
      ApplicationMainSupport.processSetProperty(option);
    } else if (option.startsWith("-D") && equals > 2) {
      System.setProperty(option.substring(2, equals), option.substring(equals + 1));
    }
  }

  /** Or Kawa would try to edit a pipe's lines, or open a window to read from instead. */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  private static void readPlainly() {
    CheckConsole.setHaveConsole(false);
    CheckConsole.useJLine.set("no");
    CheckConsole.consoleTypeDefault = "console";
  }

  private static List<Scheme> languages(Set<String> dialects) {
    List<Scheme> languages = new ArrayList<>(List.of(Scheme.getInstance()));
    for (String dialect : dialects) {
      languages.add((Scheme) Language.getInstance(dialect));
    }
    return languages;
  }
}
