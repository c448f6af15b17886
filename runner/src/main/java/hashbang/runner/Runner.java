package hashbang.runner;

import gnu.expr.ApplicationMainSupport;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.text.SyntaxException;
import hashbang.reader.Hashbang;
import hashbang.runner.cache.CodeCache;
import hashbang.runner.cache.ScriptRun;
import hashbang.runner.jvm.WantedJvm;
import hashbang.runner.manifest.Folders;
import hashbang.runner.manifest.Manifests;
import hashbang.runner.manifest.SystemClassPath;
import hashbang.runner.repl.Repl;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;

/** Acts on the scripts' manifests, installs the reader, then becomes Kawa. */
public final class Runner {
  private Runner() {}

  /** Runs Kawa, which may exit. Its line editor is used only if {@code inputIsTerminal}. */
  public static void run(KawaArguments arguments, boolean inputIsTerminal) {
    if (!inputIsTerminal) {
      readPlainly();
    }
    for (String option : arguments.options()) {
      anticipate(option);
    }

    boolean hadWholeClassPath = SystemClassPath.entries().size() > 1;
    Manifests manifests =
        new Manifests(arguments.has(OwnOption.OFFLINE), arguments.has(OwnOption.REFRESH));
    if (arguments.has(OwnOption.LOCK)
        || arguments.has(OwnOption.TREE)
        || arguments.has(OwnOption.PRINT_CLASS_PATH)) {
      System.exit(ManifestOptions.obey(arguments, manifests));
    }
    if (arguments.has(OwnOption.EXPORT)) {
      System.exit(ExportCommand.run(arguments, manifests));
    }
    InputStream input = System.in;
    GivenSources sources = new GivenSources(arguments, manifests);
    WantedJvm jvm = new WantedJvm(manifests);
    jvm.writePlanIfAsked(arguments.scripts);
    jvm.ensure(arguments.all, input, arguments.runsStandardInput() && CheckConsole.haveConsole());
    if (!manifests.apply()) {
      System.exit(1);
    }
    if (!hadWholeClassPath) {
      SystemClassPath.append(List.of(Folders.libraries().resolve("jline.jar").toFile()));
      SystemClassPath.append(ClassPaths.ofUser());
    }
    Optional<Repl> repl = chooseConsole(arguments, inputIsTerminal);
    CodeCache cache = codeCache(arguments);
    InstalledReader reader = new InstalledReader(arguments, sources, manifests, cache);
    Hashbang hashbang = reader.install();
    if (arguments.loneScript < 0) {
      cache.explainNotCached("only a script file that is run by itself is compiled as a whole");
    } else if (ScriptRun.tryRun(
        arguments.forKawa, arguments.loneScript, cache, reader::hasPlugIns)) {
      return;
    }
    if (arguments.runsStandardInput()) {
      InPort.setInDefault(hashbang.sourcePort(InPort.inDefault()));
    }

    String[] forKawa = arguments.forKawa.toArray(new String[0]);
    if (repl.isPresent()) {
      repl.get().runWithin(() -> kawa.repl.main(forKawa));
      return;
    }
    kawa.repl.main(forKawa);
    if (arguments.runsStandardInput() && stoppedAtBadByte(InPort.inDefault())) {
      System.exit(1);
    }
  }

  private static CodeCache codeCache(KawaArguments arguments) {
    CodeCache.Use use =
        arguments.has(OwnOption.REFRESH) ? CodeCache.Use.REFRESH : CodeCache.Use.FULL;
    return new CodeCache(
        arguments.has(OwnOption.NO_CACHE) ? CodeCache.Use.NONE : use,
        arguments.has(OwnOption.EXPLAIN_CACHE));
  }

  /** Kawa prints an error in a program on standard input, but then ends as if all is well. */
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

  /** Kawa's ports are made as its language loads, which is now before it sees its options. */
  private static void anticipate(String option) {
    int equals = option.indexOf('=');
    if (option.equals("--console") || option.equals("--no-console")) {
      CheckConsole.setHaveConsole(option.equals("--console"));
    } else if (option.startsWith("console:") && equals > 0) {
      ApplicationMainSupport.processSetProperty(option);
    } else if (option.startsWith("-D") && equals > 2) {
      System.setProperty(option.substring(2, equals), option.substring(equals + 1));
    }
  }

  /** The REPL has a line editor of its own. A script gets Kawa's only if it asks. */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  private static Optional<Repl> chooseConsole(KawaArguments arguments, boolean inputIsTerminal) {
    if (arguments.runsStandardInput() && CheckConsole.haveConsole()) {
      return Optional.of(Repl.install(inputIsTerminal));
    } else if (CheckConsole.useJLine() == 0) {
      CheckConsole.useJLine.set("no");
    }
    return Optional.empty();
  }

  /** Or Kawa would try to edit a pipe's lines, or open a window to read from instead. */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  private static void readPlainly() {
    CheckConsole.setHaveConsole(false);
    CheckConsole.useJLine.set("no");
    CheckConsole.consoleTypeDefault = "console";
  }
}
