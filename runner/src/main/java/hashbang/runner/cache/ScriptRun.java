package hashbang.runner.cache;

import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.ModuleBody;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.OutPort;
import gnu.kawa.util.ExitCalled;
import gnu.mapping.Environment;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import kawa.Shell;
import kawa.repl;
import kawa.standard.Scheme;

/**
 * Runs one script as Kawa's main would, but with code from a {@link CodeCache}. A run with and one
 * without the cache both come this way, so their stack traces are the same.
 */
public final class ScriptRun {
  private static final int FAILURE = -1;

  /** With these, and those for warnings, the compiler sees nothing that is not in the key. */
  private static final Set<String> KNOWN_OPTIONS =
      Set.of(
          "--scheme",
          "--r5rs",
          "--r6rs",
          "--r7rs",
          "--pedantic",
          "--full-tailcalls",
          "--no-full-tailcalls",
          "--console",
          "--no-console");

  private ScriptRun() {}

  /**
   * Runs the script at {@code index} in Kawa's arguments, which may exit. Returns false, having
   * done nothing, if that is better left to Kawa.
   *
   * @param hasPlugIns whether the reader has handlers besides the standard ones
   */
  public static boolean tryRun(
      List<String> arguments, int index, CodeCache cache, BooleanSupplier hasPlugIns) {
    List<String> options = arguments.subList(0, index);
    Script script;
    try {
      checkSurroundings(options);
      script = read(arguments.get(index));
    } catch (Uncacheable e) {
      cache.explainNotCached(String.valueOf(e.getMessage()));
      return false;
    }
    ExitCalled.push();
    try {
      applyOptions(options);
      repl.setArgs(arguments.toArray(new String[0]), index + 1);
      repl.evalInitFileWithErrorMessage(); // There is none, but this defines home-directory.
      if (!run(script, options, cache, hasPlugIns)) {
        System.exit(FAILURE);
      }
    } finally {
      ModuleBody.exitDecrement();
      ExitCalled.pop();
    }
    return true;
  }

  @SuppressWarnings({"unchecked", "CatchAndPrintStackTrace"}) // Both are Kawa's ways.
  private static boolean run(
      Script script, List<String> options, CodeCache cache, BooleanSupplier hasPlugIns) {
    Shell.currentLoadPath.set(script.path);
    try {
      Optional<CompiledModule> code = cache.codeOf(script, options, hasPlugIns);
      if (code.isPresent()) {
        code.get().evalModule(Environment.getCurrent(), OutPort.outDefault());
      }
      return code.isPresent();
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      e.printStackTrace(System.err);
      return false;
    } finally {
      Shell.currentLoadPath.set(null);
    }
  }

  /** Kawa acts on options only together with an action, so it gets one that does nothing. */
  private static void applyOptions(List<String> options) {
    if (options.isEmpty()) {
      repl.getLanguage();
      return;
    }
    List<String> all = new ArrayList<>(options);
    all.addAll(List.of("-e", ""));
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    repl.processArgs(all.toArray(new String[0]), 0, all.size());
    Thread.currentThread().setContextClassLoader(usual);
  }

  private static void checkSurroundings(List<String> options) throws Uncacheable {
    for (String option : options) {
      if (!KNOWN_OPTIONS.contains(option)
          && !option.startsWith("--warn-")
          && !option.startsWith("--no-warn-")
          && !option.startsWith("-D")) {
        throw new Uncacheable("it is run with " + option);
      }
    }
    String init = File.separatorChar == '/' ? ".kawarc.scm" : "kawarc.scm";
    if (new File(System.getProperty("user.home"), init).exists()) {
      throw new Uncacheable("~/" + init + " runs before it, and may change how it is compiled");
    } else if (CheckConsole.getDomTermVersionInfo() != null) {
      throw new Uncacheable("it is run in DomTerm");
    } else if (System.getProperty("hashbang.identity") == null) {
      throw new Uncacheable("it was not started by bin/hashbang");
    }
  }

  private static Script read(String name) throws Uncacheable {
    Language language = Language.getInstanceFromFilenameExtension(name);
    if (language != null && !language.equals(Scheme.getInstance())) {
      throw new Uncacheable("it is not in Scheme");
    }
    File file = new File(name);
    if (!file.isFile() || name.startsWith("/dev/") || mayBeUrl(name)) {
      throw new Uncacheable("it is not named by the path of a plain file");
    } else if (file.length() > Store.MOST_BYTES / 8) {
      throw new Uncacheable("it is too large");
    }
    try (InputStream in = new FileInputStream(file)) {
      byte[] content = in.readAllBytes();
      if (content.length > 2 && content[0] == 'P' && content[1] == 'K' && content[2] == 3) {
        throw new Uncacheable("it is a zip file");
      }
      return new Script(name, content);
    } catch (IOException e) {
      throw new Uncacheable("it can't be read");
    }
  }

  /** Kawa opens a name as a URL unless it starts with a dot or a slash. */
  private static boolean mayBeUrl(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (":%#?[]".indexOf(name.charAt(i)) >= 0) {
        return !name.startsWith(".") && !name.startsWith("/");
      }
    }
    return false;
  }
}
