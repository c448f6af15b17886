package hashbang.runner;

import hashbang.runner.args.Invocation;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.Resolver;
import hashbang.runner.export.Export;
import hashbang.runner.export.Paperwork;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.WantedJvm;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.util.List;

/** {@code --export}: checks the command line, meets the manifest, and writes the jar. */
final class ExportCommand {
  private static final String USAGE = "hashbang --export FILE.jar [kawa options] SCRIPT";

  /** Kawa's options that are actions, or that make something other than a program. */
  private static final String UNFIT =
      "-[cCdefsTw]|-w.*|--|\\\\|--(applet|servlet|connect|server|http-.*|help|version|author"
          + "|langserver|browse-manual.*|with-arg-count=.*|script.*)";

  private ExportCommand() {}

  static void run(Invocation invocation, Paperwork paperwork, Machine machine)
      throws ExitException {
    List<String> options = kawaOptions(invocation);
    ScriptSource script = ScriptSource.readFileOf(invocation, "--export");
    ScriptManifest manifest = ScriptManifest.of(List.of(script));
    // The compiler looks up classes and methods in the JVM that it runs in.
    WantedJvm.of(manifest).withoutOptions().ensure(invocation, System.in, false, machine);
    Export export = new Export(invocation, script, manifest, paperwork, machine);
    Resolver resolver = new IsolatedResolver();
    Libraries libraries =
        new ManifestActions(invocation, machine, resolver).apply(manifest, List.of(script));
    Dependencies dependencies = ManifestActions.dependencies(invocation, machine, resolver);
    export.write(options, libraries, JarUse.all(manifest, libraries, dependencies));
  }

  /** The options that go into the jar. This fails on any command line but that of the usage. */
  private static List<String> kawaOptions(Invocation invocation) throws ExitException {
    String jar = invocation.exportTo();
    if (jar.isEmpty() || jar.startsWith("-") || invocation.scripts().isEmpty()) {
      throw ExitException.misuse("--export needs a jar's name and then a script file: " + USAGE);
    }
    List<String> words = invocation.forKawa();
    int at = invocation.loneScript();
    at = at >= 0 ? at : words.indexOf(invocation.scripts().get(0));
    boolean skipsLines = at > 0 && words.get(at - 1).matches("--script\\d*");
    List<String> options = words.subList(0, skipsLines ? at - 1 : at);
    for (String option : options) {
      if (option.matches(UNFIT)) {
        throw ExitException.misuse("--export can't be used with " + option + ": " + USAGE);
      }
    }
    if (at + 1 < words.size()) {
      throw ExitException.misuse(
          "--export takes nothing after the script; give '%s' to the jar when it is run"
              .formatted(words.get(at + 1)));
    }
    // A -D option is for the export alone, like those that the launcher gives to the JVM.
    return options.stream().filter(option -> !option.startsWith("-D")).toList();
  }
}
