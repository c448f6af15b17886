package hashbang.runner.cache;

import hashbang.runner.manifest.SystemClassPath;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import kawa.standard.ImportFromLibrary;
import kawa.standard.Include;

/** What a compilation depends on besides the contents of files. */
final class Keys {
  /** The launcher's identity covers the jars of Hashbang and Kawa, and so this format too. */
  private static final List<String> PROPERTIES =
      List.of(
          "hashbang.identity",
          "java.home",
          "java.runtime.version",
          "java.version",
          "os.name",
          "os.arch",
          "user.language",
          "kawa.command.name",
          "line.separator");

  private Keys() {}

  static String of(Script script, List<String> options) throws IOException {
    // Traces have the name as it was given, and imports start from the real file.
    File file = new File(script.name);
    StringBuilder key = new StringBuilder(script.name);
    key.append('\0').append(file.getAbsolutePath()).append('\0').append(file.getCanonicalPath());
    for (List<?> list :
        List.of(
            options,
            SystemClassPath.entries(),
            ImportFromLibrary.getImportSearchPath(),
            Include.getIncludeSearchPath())) {
      key.append('\n');
      for (Object item : list) {
        key.append(item).append('\0');
      }
    }
    for (String property : PROPERTIES) {
      key.append('\n').append(System.getProperty(property));
    }
    // Whether this is set decides whether the current folder may offer handlers.
    key.append('\n').append(System.getenv("CLASSPATH"));
    // Options such as --add-modules decide which classes exist.
    long modules = 0;
    for (Module module : ModuleLayer.boot().modules()) {
      modules += module.getName().hashCode();
    }
    return key.append('\n').append(Charset.defaultCharset()).append(modules).toString();
  }
}
