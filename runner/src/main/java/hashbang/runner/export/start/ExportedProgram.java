package hashbang.runner.export.start;

import gnu.expr.ApplicationMainSupport;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.Path;
import gnu.lists.FString;
import gnu.mapping.Environment;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.boot.KawaBoot;
import hashbang.runner.boot.ManifestCheck;
import hashbang.runner.boot.StandardOutput;
import hashbang.runner.host.Machine;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;

/** Runs an exported jar's script as the command would have run its source. */
public final class ExportedProgram {
  /** The setting for the script's file name. */
  public static final String SCRIPT = "script";

  /** The setting for the script's class. A script that only defines libraries has none. */
  public static final String MODULE = "module";

  /** The setting for the size of the script's stack, in bytes. */
  public static final String STACK = "stack";

  /** The prefix of the settings for system properties. */
  public static final String PROPERTY = "property.";

  /** The list of Kawa's options. */
  public static final String OPTIONS = "option.";

  /** The list for {@link ManifestCheck#granted}. */
  public static final String GRANTED = "granted.";

  /** The list for {@link ManifestCheck#classPath}. */
  public static final String CLASS_PATH = "library.";

  private ExportedProgram() {}

  /** Adds a list to the settings, as {@code prefix} followed by 0, 1 and so on. */
  public static void putList(Map<String, String> settings, String prefix, Iterable<String> list) {
    int index = 0;
    for (String item : list) {
      settings.put(prefix + index++, item);
    }
  }

  static List<String> getList(Properties settings, String prefix) {
    List<String> list = new ArrayList<>();
    while (settings.containsKey(prefix + list.size())) {
      list.add(settings.getProperty(prefix + list.size()));
    }
    return list;
  }

  static void start(Properties settings, String[] args) throws InterruptedException {
    for (String key : settings.stringPropertyNames()) {
      if (key.startsWith(PROPERTY)) {
        System.getProperties().putIfAbsent(key.substring(PROPERTY.length()), settings.get(key));
      }
    }
    StandardOutput.install();
    MainThread.run(() -> run(settings, args), Long.parseLong(settings.getProperty(STACK)));
  }

  @SuppressWarnings("unchecked") // Kawa's field is raw.
  private static void run(Properties settings, String[] args) {
    CheckConsole.useJLine.setGlobal("no");
    List<String> options = getList(settings, OPTIONS);
    KawaBoot.configure(options, settings.getProperty(SCRIPT));
    ClassLoader loader = ExportedProgram.class.getClassLoader();
    KawaBoot.installReader(
        reader(settings), loader, Invocation.of(options.toArray(new String[0])).dialects());

    String jar = System.getProperty("java.class.path");
    List<String> command = new ArrayList<>(List.of("java", "-jar", jar));
    command.addAll(List.of(args));
    System.setProperty("kawa.command.line", String.join(" ", command));
    ApplicationMainSupport.setArgs(args, 0);
    Environment.getCurrent().put("home-directory", new FString(System.getProperty("user.home")));

    String module = settings.getProperty(MODULE);
    Callable<Optional<CompiledModule>> code =
        () ->
            Optional.of(
                CompiledModule.make(
                    Class.forName(module, false, loader), Language.getDefaultLanguage()));
    int status = module == null ? 0 : KawaBoot.run(Path.valueOf(new File(jar)), code);
    if (status != 0) {
      System.exit(status);
    }
  }

  /** A reader that warns of what a loaded file's manifest asks for and the jar lacks. */
  private static Hashbang.Builder reader(Properties settings) {
    List<File> classPath = getList(settings, CLASS_PATH).stream().map(File::new).toList();
    ManifestCheck check =
        new ManifestCheck(Set.copyOf(getList(settings, GRANTED)), classPath, true);
    return Hashbang.builder()
        .on(
            Manifest.class,
            (lines, directive) -> {
              if (KawaBoot.isCompiling(directive)) {
                check.warnOfUnmet(directive.source(), lines, Machine.actual().messages());
              }
            });
  }
}
