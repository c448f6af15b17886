package hashbang.runner;

import hashbang.runner.export.Export;
import hashbang.runner.export.Script;
import hashbang.runner.jvm.WantedJvm;
import hashbang.runner.manifest.Manifests;
import java.io.File;
import java.util.ArrayList;
import java.util.List;

/** Checks the command line of {@code --export}, and hands it to {@link Export}. */
final class ExportCommand {
  private static final String USAGE = "hashbang --export FILE.jar [kawa options] SCRIPT";

  /** Kawa's options that act, or that make something other than a program. */
  private static final String UNFIT =
      "-[cCdefsTw]|-w.*|--|\\\\|--(applet|servlet|connect|server|http-.*|help|version|author"
          + "|langserver|browse-manual.*|with-arg-count=.*|script.*)";

  private ExportCommand() {}

  /** Returns the exit status. */
  static int run(KawaArguments arguments, Manifests manifests) {
    List<String> words = arguments.forKawa;
    if (arguments.exportTo.isEmpty()
        || arguments.exportTo.startsWith("-")
        || arguments.scripts.isEmpty()) {
      return Misuse.refuse("--export needs a jar's name and then a script file: " + USAGE);
    }
    String script = arguments.scripts.get(0);
    int at = arguments.loneScript >= 0 ? arguments.loneScript : words.indexOf(script);
    boolean skips = at > 0 && words.get(at - 1).matches("--script\\d*");
    List<String> options = new ArrayList<>(words.subList(0, skips ? at - 1 : at));
    for (String option : options) {
      if (option.matches(UNFIT)) {
        return Misuse.refuse("--export can't be used with " + option + ": " + USAGE);
      }
    }
    if (at + 1 < words.size()) {
      return Misuse.refuse(
          "--export takes nothing after the script; give '%s' to the jar when it is run"
              .formatted(words.get(at + 1)));
    } else if (!new File(script).isFile() || !new File(script).canRead()) {
      return Misuse.refuse("--export needs a script file, and can't read " + script + " as one");
    }
    // Properties are set already. Like those that the launcher takes, they are for this command.
    options.removeIf(option -> option.startsWith("-D"));
    new GivenSources(arguments, manifests); // It collects the manifest.
    // Kawa looks classes and methods up in the JVM that it compiles in.
    WantedJvm.withoutOptions(manifests).ensure(arguments.all, System.in, false);
    Script source = new Script(script, arguments.skippedLines(new byte[0]), options);
    return new Export(source, arguments.exportTo, manifests)
        .write(new HandlerLoader(arguments.scripts));
  }
}
