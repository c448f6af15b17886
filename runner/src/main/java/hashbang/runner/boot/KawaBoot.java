package hashbang.runner.boot;

import gnu.expr.Compilation;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.ModuleBody;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import gnu.kawa.util.ExitCalled;
import gnu.mapping.Environment;
import gnu.text.Lexer;
import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import kawa.Shell;
import kawa.standard.Scheme;

/** The steps of Kawa's own {@code main} for a script, with the reader installed between them. */
public final class KawaBoot {
  /** Kawa's exit status when a script fails. */
  private static final int FAILED = 255;

  private KawaBoot() {}

  /** Gives Kawa its {@code options}, and chooses the language from the name of {@code script}. */
  public static void configure(List<String> options, String script) {
    if (!options.isEmpty()) {
      // With no action Kawa would start its REPL, so it gets one that does nothing.
      List<String> words = new ArrayList<>(options);
      words.addAll(List.of("-e", ""));
      ClassLoader usual = Thread.currentThread().getContextClassLoader();
      kawa.repl.processArgs(words.toArray(new String[0]), 0, words.size());
      Thread.currentThread().setContextClassLoader(usual);
    }
    kawa.repl.getLanguageFromFilenameExtension(script);
  }

  /** Installs a reader for Scheme and its {@code dialects}, with the handlers of a class loader. */
  public static Hashbang installReader(
      Hashbang.Builder reader, ClassLoader handlers, List<String> dialects) {
    List<Scheme> languages = new ArrayList<>(List.of(Scheme.getInstance()));
    for (String dialect : dialects) {
      languages.add((Scheme) Language.getInstance(dialect));
    }
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(handlers);
    try {
      Hashbang hashbang = reader.build();
      hashbang.install(languages);
      return hashbang;
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  /**
   * Runs a script, and returns its exit status. If the script calls {@code exit}, Kawa ends the
   * JVM.
   *
   * @param loadPath the file that {@code load-relative} starts from
   * @param code gives the compiled script, or nothing after it has reported a compile error
   */
  @SuppressWarnings({"unchecked", "CatchAndPrintStackTrace"}) // Both are as in Kawa.
  public static int run(Path loadPath, Callable<Optional<CompiledModule>> code) {
    ExitCalled.push();
    Shell.currentLoadPath.set(loadPath);
    try {
      Optional<CompiledModule> module = code.call();
      if (module.isEmpty()) {
        return FAILED;
      }
      module.get().evalModule(Environment.getCurrent(), OutPort.outDefault());
      ModuleBody.exitDecrement();
      return 0;
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      e.printStackTrace();
      return FAILED;
    } finally {
      Shell.currentLoadPath.set(null);
      ExitCalled.pop();
    }
  }

  /** Whether {@code directive} is in the source that is being compiled, rather than in data. */
  public static boolean isCompiling(Directive directive) {
    Compilation compilation = Compilation.getCurrent();
    Lexer lexer = compilation == null ? null : compilation.lexer;
    return lexer != null && directive.source().equals(lexer.getName());
  }
}
