package hashbang.runner;

import gnu.expr.ApplicationMainSupport;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.kawa.io.Path;
import gnu.text.SyntaxException;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.boot.KawaBoot;
import hashbang.runner.boot.StandardOutput;
import hashbang.runner.cache.CodeCache;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.classpath.HandlerLoader;
import hashbang.runner.classpath.SystemClassPath;
import hashbang.runner.deps.IsolatedResolver;
import hashbang.runner.errors.BriefErrors;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.jvm.WantedJvm;
import hashbang.runner.repl.Repl;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import kawa.repl;

/** Runs scripts, expressions or the REPL: reads the sources, meets their manifest, starts Kawa. */
record RunCommand(Invocation invocation, Machine machine) {

  /** Acts on the options that Kawa needs as it loads, which is before it is given its options. */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  static void prepareConsole(Invocation invocation, boolean inputIsTerminal) {
    if (!inputIsTerminal) {
      // Turns off Kawa's console and line editor. Otherwise Kawa would use them on a pipe.
      CheckConsole.setHaveConsole(false);
      CheckConsole.useJLine.set("no");
      CheckConsole.consoleTypeDefault = "console";
    }
    for (String option : invocation.jvmOptions()) {
      // Under plain java, no launcher has given these to the JVM.
      int equals = option.indexOf('=');
      if (option.startsWith("-D") && equals > 2) {
        System.getProperties()
            .putIfAbsent(option.substring(2, equals), option.substring(equals + 1));
      }
    }
    for (String option : invocation.options()) {
      int equals = option.indexOf('=');
      if (option.equals("--console") || option.equals("--no-console")) {
        CheckConsole.setHaveConsole(option.equals("--console"));
      } else if (option.startsWith("console:") && equals > 0) {
        ApplicationMainSupport.processSetProperty(option);
      } else if (option.startsWith("-D") && equals > 2) {
        System.setProperty(option.substring(2, equals), option.substring(equals + 1));
      }
    }
  }

  @SuppressWarnings("unchecked") // Kawa's field is raw.
  void run(boolean inputIsTerminal) throws ExitException {
    boolean hasPrompt = invocation.runsStandardInput() && CheckConsole.haveConsole();
    InputStream input = System.in;
    List<ScriptSource> sources = ScriptSource.readAll(invocation, hasPrompt);
    ScriptManifest manifest = ScriptManifest.of(sources);

    WantedJvm.of(manifest).ensure(invocation, input, hasPrompt, machine);
    // The launcher adds JLine and the CLASSPATH itself if an option of the JVM may need them.
    boolean hasUsersClassPath = SystemClassPath.entries().size() > 1;
    ManifestActions actions = new ManifestActions(invocation, machine, new IsolatedResolver());
    actions.apply(manifest, sources);
    if (!hasUsersClassPath) {
      SystemClassPath.append(List.of(machine.library("jline.jar")));
      SystemClassPath.append(ClassPaths.ofUser(machine));
    }

    // The REPL has a line editor of its own. A script gets Kawa's only if it asks for it.
    Optional<Repl> repl =
        hasPrompt
            ? Optional.of(
                Repl.install(
                    inputIsTerminal,
                    machine,
                    () -> Runner.exit(ExitException.withStatus(0), machine)))
            : Optional.empty();
    if (CheckConsole.useJLine() == 0) {
      CheckConsole.useJLine.set("no");
    }
    installBriefErrors();
    CodeCache cache = new CodeCache(invocation, machine);
    HandlerLoader handlers = new HandlerLoader(invocation.scripts(), machine);
    Hashbang reader =
        actions.installReader(cache.listenTo(Hashbang.builder()), handlers, manifest, sources);
    if (cache.accepts(sources)) {
      runAsWhole(sources.get(0), cache, handlers);
    } else {
      leaveToKawa(reader, repl);
    }
  }

  private void installBriefErrors() {
    String terminals = machine.property("hashbang.terminals");
    if (invocation.has(OwnOption.ERRORS_BRIEF)
        || (terminals.contains("2") && !invocation.has(OwnOption.ERRORS_FULL))) {
      BriefErrors.install(
          invocation.scripts(),
          invocation.options().contains("--warn-unreachable")
              || invocation.options().contains("--warn-unreachable=yes"),
          terminals.contains("1"),
          StandardOutput.charsetOf("stderr"));
    }
  }

  /** Runs with and without the cache both come this way, so their stack traces are the same. */
  private void runAsWhole(ScriptSource script, CodeCache cache, HandlerLoader handlers)
      throws ExitException {
    KawaBoot.configure(invocation.options(), script.name());
    kawa.repl.setArgs(invocation.forKawa().toArray(new String[0]), invocation.loneScript() + 1);
    // There is no init file, but this call also defines home-directory.
    kawa.repl.evalInitFileWithErrorMessage();
    // The first entry is the start jar, which only names Hashbang's own.
    List<File> classPath = SystemClassPath.entries();
    classPath.remove(0);
    int status =
        KawaBoot.run(Path.valueOf(script.name()), () -> cache.codeOf(script, classPath, handlers));
    if (status != 0) {
      throw ExitException.withStatus(status);
    }
  }

  private void leaveToKawa(Hashbang reader, Optional<Repl> repl) throws ExitException {
    if (invocation.runsStandardInput()) {
      InPort.setInDefault(reader.sourcePort(InPort.inDefault()));
    }
    String[] arguments = invocation.forKawa().toArray(new String[0]);
    if (repl.isPresent()) {
      repl.get().runWithin(() -> kawa.repl.main(arguments));
      return;
    }
    kawa.repl.main(arguments);
    if (invocation.runsStandardInput() && stoppedAtBadByte(InPort.inDefault())) {
      throw ExitException.withStatus(1);
    }
  }

  /** Kawa prints the error for a byte that it can't decode, but then ends as if all were well. */
  private static boolean stoppedAtBadByte(InPort in) {
    try {
      if (in instanceof BinaryInPort && in.isOpen() && in.ready()) {
        in.peek();
      }
      return false;
    } catch (IOException | SyntaxException sameErrorAgain) {
      return true;
    }
  }
}
