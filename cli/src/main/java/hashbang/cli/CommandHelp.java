package hashbang.cli;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;

/**
 * {@code hashbang help COMMAND}. Since {@code help} may be a script, the launcher has given it the
 * class path of a run, which lacks the libraries of the scanning commands.
 */
final class CommandHelp {
  private CommandHelp() {}

  /** Does what {@code hashbang COMMAND --help} does, in a class loader that has them. */
  static void show(String command) {
    String lib = System.getProperty("hashbang.lib", "lib");
    try (URLClassLoader loader =
        new URLClassLoader(
            jarsIn(new File(lib), new File(lib, "scan")), ClassLoader.getPlatformClassLoader())) {
      loader
          .loadClass(Main.class.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {command, "--help"});
    } catch (IOException | ReflectiveOperationException notARelease) {
      System.out.println("See 'hashbang " + command + " --help'.");
    }
  }

  private static URL[] jarsIn(File... folders) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (File folder : folders) {
      File[] files = folder.listFiles((parent, name) -> name.endsWith(".jar"));
      for (File jar : files == null ? new File[0] : files) {
        jars.add(jar.toURI().toURL());
      }
    }
    return jars.toArray(new URL[0]);
  }
}
