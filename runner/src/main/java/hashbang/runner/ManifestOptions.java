package hashbang.runner;

import hashbang.runner.manifest.ManifestCommands;
import hashbang.runner.manifest.Manifests;
import hashbang.runner.manifest.SourceNames;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;

/** The options that work on a script's manifest and run none of the script. */
final class ManifestOptions {
  private ManifestOptions() {}

  /** Obeys those that are given, and returns the exit status. */
  static int obey(KawaArguments arguments, Manifests manifests) {
    List<OwnOption> given =
        Stream.of(OwnOption.LOCK, OwnOption.TREE, OwnOption.PRINT_CLASS_PATH)
            .filter(arguments::has)
            .toList();
    String option = given.get(0).word;
    if (arguments.has(OwnOption.EXPORT)) {
      return Misuse.refuse(
          option + " and --export can't be given together; run one after the other");
    } else if (arguments.scripts.size() != 1
        || !arguments.expressions.isEmpty()
        || arguments.runsStandardInput()) {
      return Misuse.refuse(
          option + " needs one script file, as in 'hashbang " + option + " SCRIPT'");
    }
    String script = arguments.scripts.get(0);
    File real = script.equals("-") ? null : SourceNames.realFileOf(script).orElse(null);
    if (real == null || !real.canRead()) {
      return Misuse.refuse(option + " needs a script file, and can't read '" + script + "'");
    } else if (arguments.loneScript >= 0 && arguments.loneScript + 1 < arguments.forKawa.size()) {
      return Misuse.refuse(option + " takes one script, and nothing after it");
    }

    new GivenSources(arguments, manifests);
    ManifestCommands commands = new ManifestCommands(manifests, script, real);
    boolean done =
        (!arguments.has(OwnOption.LOCK) || commands.lock(given.size() > 1))
            && (!arguments.has(OwnOption.TREE) || commands.printTree())
            && (!arguments.has(OwnOption.PRINT_CLASS_PATH) || commands.printClassPath());
    return done ? 0 : 1;
  }
}
