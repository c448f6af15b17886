package hashbang.runner.jvm;

import hashbang.runner.host.Machine;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The JVMs on this machine, each known by its {@code release} file. None is run or downloaded. */
final class InstalledJvms {
  /** An installed JVM, with its {@code java} command. */
  record Jvm(String java, File home, int version) {}

  private InstalledJvms() {}

  /** Oldest first. Within a version, those that a variable names come first. */
  static List<Jvm> find(Machine machine) {
    List<Jvm> found = new ArrayList<>();
    for (File home : homes(machine)) {
      File java = commandIn(home);
      int version = versionIn(home);
      if (version > 0 && java.canExecute()) {
        found.add(new Jvm(java.getAbsolutePath(), home.getAbsoluteFile(), version));
      }
    }
    found.sort(Comparator.comparingInt(Jvm::version));
    return found;
  }

  static File commandIn(File home) {
    return new File(home, File.separatorChar == '\\' ? "bin/java.exe" : "bin/java");
  }

  private static List<File> homes(Machine machine) {
    List<File> homes = new ArrayList<>();
    for (Map.Entry<String, String> variable : new TreeMap<>(machine.variables()).entrySet()) {
      if (variable.getKey().matches("(JAVA|JDK)_?\\d*_HOME(_\\w+)?")) {
        homes.add(new File(variable.getValue()));
      }
    }
    String user = machine.home();
    for (String folder :
        List.of(
            machine.variable("SDKMAN_DIR").orElse(user + "/.sdkman") + "/candidates/java",
            user + "/.jdks",
            user + "/Library/Java/JavaVirtualMachines",
            "/Library/Java/JavaVirtualMachines",
            "/usr/lib/jvm",
            "/usr/lib64/jvm",
            "/usr/java")) {
      File[] entries = Objects.requireNonNullElse(new File(folder).listFiles(), new File[0]);
      for (File entry : Stream.of(entries).sorted().toList()) {
        homes.add(entry);
        homes.add(new File(entry, "Contents/Home"));
      }
    }
    return homes;
  }

  /** The first number of a version such as "21.0.2", "26-ea" or "1.8.0", or 0 for no JVM. */
  private static int versionIn(File home) {
    try (InputStream in = new FileInputStream(new File(home, "release"))) {
      Properties release = new Properties();
      release.load(in);
      String version = release.getProperty("JAVA_VERSION", "");
      return Integer.parseInt(version.replaceFirst("^\"?(?:1\\.)?(\\d+).*", "$1"));
    } catch (IOException | IllegalArgumentException noJvm) {
      return 0;
    }
  }
}
