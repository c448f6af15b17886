package hashbang.runner;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.Resolver;
import hashbang.runner.deps.lock.LockFile;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** {@code --lock}, {@code --tree} and {@code --print-class-path}, which run none of the script. */
final class ManifestCommands {
  private static final List<OwnOption> OPTIONS =
      List.of(OwnOption.LOCK, OwnOption.TREE, OwnOption.PRINT_CLASS_PATH);

  private ManifestCommands() {}

  static boolean areAskedFor(Invocation invocation) {
    return !Collections.disjoint(OPTIONS, invocation.own());
  }

  /** Obeys each of the options that is given, and passes the lines of its output to {@code out}. */
  static void run(Invocation invocation, Machine machine, Resolver resolver, Consumer<String> out)
      throws ExitException {
    List<OwnOption> given = OPTIONS.stream().filter(invocation::has).toList();
    ScriptSource script = readScript(invocation, given.get(0).word());
    ScriptManifest manifest = ScriptManifest.of(List.of(script));
    manifest.warnOfNearMisses(machine.messages());
    manifest.check(machine.messages());
    Dependencies dependencies = ManifestActions.dependencies(invocation, machine, resolver);
    LockFile lock = LockFile.beside(script).orElseThrow();
    // Names come from POMs, which must not steer the terminal.
    Consumer<String> print = line -> out.accept(Diagnostic.printable(line));

    if (invocation.has(OwnOption.LOCK)) {
      int count = dependencies.writeLock(manifest, lock);
      if (given.size() == 1) {
        print.accept(lock.name() + ": " + count + (count == 1 ? " jar" : " jars"));
      }
    }
    if (invocation.has(OwnOption.TREE)) {
      List<String> tree = dependencies.tree(manifest, lock);
      print.accept(script.name());
      manifest.get(Manifest.Key.CLASS_PATH).forEach(path -> print.accept("  " + path.text()));
      tree.forEach(line -> print.accept("  " + line));
    }
    if (invocation.has(OwnOption.PRINT_CLASS_PATH)) {
      Libraries libraries = Libraries.NONE.plus(manifest, List.of(script), dependencies);
      List<File> all = new ArrayList<>();
      all.addAll(
          List.of(machine.library("hashbang-cli.jar"), machine.library("hashbang-runner.jar")));
      all.addAll(ClassPaths.ofReaderAndKawa(machine));
      all.addAll(libraries.files());
      out.accept(String.join(File.pathSeparator, all.stream().map(File::getAbsolutePath).toList()));
    }
  }

  private static ScriptSource readScript(Invocation invocation, String option)
      throws ExitException {
    if (invocation.has(OwnOption.EXPORT)) {
      throw ExitException.misuse(
          option + " and --export can't be given together; run one after the other");
    } else if (invocation.scripts().size() != 1
        || !invocation.expressions().isEmpty()
        || invocation.runsStandardInput()) {
      throw ExitException.misuse(
          option + " needs one script file, as in 'hashbang " + option + " SCRIPT'");
    }
    ScriptSource script = ScriptSource.readFileOf(invocation, option);
    if (invocation.loneScript() >= 0 && invocation.loneScript() + 1 < invocation.forKawa().size()) {
      throw ExitException.misuse(option + " takes one script, and nothing after it");
    }
    return script;
  }
}
