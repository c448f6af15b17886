package hashbang.runner.export.start;

import gnu.expr.ApplicationMainSupport;
import gnu.expr.Language;
import gnu.expr.ModuleBody;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.Path;
import gnu.kawa.lispexpr.LispLanguage;
import gnu.kawa.util.ExitCalled;
import gnu.lists.FString;
import gnu.mapping.Environment;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Hashbang;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import kawa.Shell;
import kawa.standard.Scheme;

/** Runs an exported jar's script as Kawa's command would have run its source. */
public final class Program implements Runnable {
  /** The setting for the script's file name. */
  public static final String SCRIPT = "script";

  /** The setting for the script's class, which one that only defines libraries lacks. */
  public static final String MODULE = "module";

  /** The setting for the size of the script's stack, in bytes. */
  public static final String STACK = "stack";

  /** The prefix of the settings for Kawa's options, which are numbered from 0. */
  public static final String OPTION = "option.";

  /** The prefix of the settings for system properties. */
  public static final String PROPERTY = "property.";

  /** The prefix of the settings that name the libraries' jars and the manifest's values. */
  public static final String HOLDS = "holds.";

  private final Properties settings;
  private final String[] args;

  private Program(Properties settings, String[] args) {
    this.settings = settings;
    this.args = args;
  }

  static void start(Properties settings, String[] args) throws InterruptedException {
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith(PROPERTY)) {
        System.getProperties().putIfAbsent(key.substring(PROPERTY.length()), settings.get(key));
      }
    }
    MainThread.run(new Program(settings, args), Long.parseLong(settings.getProperty(STACK)));
  }

  /** Gives Kawa its {@code options}, and chooses the language of {@code script}. */
  public static void configureKawa(List<String> options, String script) {
    if (!options.isEmpty()) {
      Thread thread = Thread.currentThread();
      ClassLoader usual = thread.getContextClassLoader();
      // With nothing to do Kawa would start its REPL.
      List<String> words = new ArrayList<>(options);
      words.addAll(List.of("-e", ""));
      kawa.repl.processArgs(words.toArray(new String[0]), 0, words.size());
      thread.setContextClassLoader(usual);
    }
    kawa.repl.getLanguageFromFilenameExtension(script);
  }

  /** The languages that need the reader, once Kawa is configured. */
  public static List<LispLanguage> languages() {
    Scheme usual = Scheme.getInstance();
    return Language.getDefaultLanguage() instanceof Scheme dialect && !dialect.equals(usual)
        ? List.of(usual, dialect)
        : List.of(usual);
  }

  @Override
  public void run() {
    ExitCalled.push();
    try {
      prepare();
      runModule();
    } finally {
      ModuleBody.exitDecrement();
      ExitCalled.pop();
    }
  }

  @SuppressWarnings("unchecked") // Kawa's fields are raw.
  private void prepare() {
    CheckConsole.useJLine.setGlobal("no");
    List<String> options = new ArrayList<>();
    while (settings.containsKey(OPTION + options.size())) {
      options.add(settings.getProperty(OPTION + options.size()));
    }
    configureKawa(options, settings.getProperty(SCRIPT));
    Hashbang.builder()
        .on(Manifest.class, new LoadedManifest(settings))
        .build()
        .install(languages());

    String jar = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>(List.of("java", "-jar", jar));
    command.addAll(List.of(args));
    System.setProperty("kawa.command.line", String.join(" ", command));
    ApplicationMainSupport.setArgs(args, 0);
    Shell.currentLoadPath.set(Path.valueOf(new File(jar)));
    Environment.getCurrent().put("home-directory", new FString(System.getProperty("user.home")));
  }

  @SuppressWarnings("CatchAndPrintStackTrace") // As Kawa does.
  private void runModule() {
    String module = settings.getProperty(MODULE);
    try {
      if (module != null) {
        Class<?> script = Class.forName(module, false, Program.class.getClassLoader());
        Shell.runClass(script, Environment.getCurrent());
      }
    } catch (Error e) {
      throw e;
    } catch (Throwable e) {
      e.printStackTrace();
      System.exit(-1);
    }
  }
}
