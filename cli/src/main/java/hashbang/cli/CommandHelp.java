package hashbang.cli;

import hashbang.runner.classpath.ClassLoaders;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.host.Machine;
import java.io.IOException;
import java.net.URLClassLoader;

/**
 * {@code hashbang help COMMAND}. Since {@code help} may be a script, the launcher has given it the
 * class path of a run, which lacks the libraries of the scanning commands.
 */
final class CommandHelp {
  private CommandHelp() {}

  /** Does what {@code hashbang COMMAND --help} does, in a class loader that has them. */
  static void show(String command) {
    String lib = Machine.actual().library("").getPath();
    try (URLClassLoader loader =
        ClassLoaders.over(
            ClassLoader.getPlatformClassLoader(), ClassPaths.of(lib + "/*", lib + "/scan/*"))) {
      loader
          .loadClass(Main.class.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {command, "--help"});
    } catch (IOException | ReflectiveOperationException notARelease) {
      System.out.println("See 'hashbang " + command + " --help'.");
    }
  }
}
