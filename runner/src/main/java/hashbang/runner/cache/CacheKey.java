package hashbang.runner.cache;

import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import hashbang.runner.args.Invocation;
import hashbang.runner.cache.watch.UncacheableException;
import hashbang.runner.host.Machine;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;
import kawa.standard.Scheme;

/** What a compilation depends on, apart from the contents of files. */
final class CacheKey {
  private static final int MOST_SCRIPT_BYTES = 8 << 20;

  /** Kawa's options whose whole effect is in the key. */
  private static final String KNOWN_OPTIONS =
      "(?s)--(scheme|r[567]rs|pedantic|(no-)?(full-tailcalls|console|warn-.*))|-D.*";

  private static final List<String> PROPERTIES =
      List.of(
          "java.home",
          "java.runtime.version",
          "java.version",
          "os.name",
          "os.arch",
          "user.language",
          "kawa.command.name",
          "line.separator");

  private CacheKey() {}

  static String of(ScriptSource script, List<String> options, List<File> classPath, Machine machine)
      throws IOException {
    // Stack traces have the name as it was given, and imports start from the real file.
    File file = new File(script.name());
    StringBuilder key = new StringBuilder(machine.identity()).append('\n');
    for (List<?> list :
        List.of(
            List.of(script.name(), file.getAbsolutePath(), file.getCanonicalPath()),
            options,
            classPath,
            ImportFromLibrary.getImportSearchPath(),
            Include.getIncludeSearchPath())) {
      for (Object item : list) {
        key.append(item).append('\0');
      }
      key.append('\n');
    }
    for (String property : PROPERTIES) {
      key.append(machine.property(property)).append('\n');
    }
    // Whether this is set decides whether the current folder may offer handlers.
    key.append(machine.variable("CLASSPATH").isPresent()).append(Charset.defaultCharset());
    // Options such as --add-modules decide which classes exist.
    long modules = 0;
    for (Module module : ModuleLayer.boot().modules()) {
      modules += module.getName().hashCode();
    }
    return key.append(modules).toString();
  }

  /** Fails unless the run is of one plain Scheme file, and a key says all about how it is run. */
  static void checkCovers(Invocation invocation, List<ScriptSource> sources, Machine machine)
      throws UncacheableException {
    if (invocation.loneScript() < 0 || sources.size() != 1) {
      throw new UncacheableException(
          "only a script file that is run by itself is cached, not -e, -f or standard input");
    }
    for (String option : invocation.options()) {
      if (!option.matches(KNOWN_OPTIONS)) {
        throw new UncacheableException("it is run with " + option);
      }
    }
    String init = File.separatorChar == '/' ? ".kawarc.scm" : "kawarc.scm";
    if (new File(machine.property("user.home"), init).exists()) {
      throw new UncacheableException(
          "~/" + init + " runs before it, and may change how it is compiled");
    } else if (CheckConsole.getDomTermVersionInfo() != null) {
      throw new UncacheableException("it is run in DomTerm");
    } else if (machine.identity().isEmpty()) {
      throw new UncacheableException("it was not started by the hashbang command");
    }
    checkPlainScheme(sources.get(0));
  }

  private static void checkPlainScheme(ScriptSource script) throws UncacheableException {
    String name = script.name();
    byte[] content = script.content();
    Language language = Language.getInstanceFromFilenameExtension(name);
    if (language != null && !language.equals(Scheme.getInstance())) {
      throw new UncacheableException("it is not in Scheme");
    } else if (!script.isFile() || name.startsWith("/dev/") || mayBeUrl(name)) {
      throw new UncacheableException("it is not named by the path of a plain, readable file");
    } else if (content.length > MOST_SCRIPT_BYTES) {
      throw new UncacheableException("it is too large");
    } else if (content.length > 2 && content[0] == 'P' && content[1] == 'K' && content[2] == 3) {
      throw new UncacheableException("it is a zip file");
    }
  }

  /** Kawa opens a name as a URL unless it starts with a dot or a slash. */
  private static boolean mayBeUrl(String name) {
    boolean hasUrlSyntax = false;
    for (char c : ":%#?[]".toCharArray()) {
      hasUrlSyntax |= name.indexOf(c) >= 0;
    }
    return hasUrlSyntax && !name.startsWith(".") && !name.startsWith("/");
  }
}
