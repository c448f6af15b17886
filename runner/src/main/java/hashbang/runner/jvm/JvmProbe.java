package hashbang.runner.jvm;

import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Starts a JVM that exits at once, to learn whether it accepts a manifest's options. It runs the
 * command {@code java}, with a temporary file in {@code folder}.
 */
record JvmProbe(String java, Path folder, Machine machine) {
  /** Shows that {@link #main} ran. Status 0 would not: {@code -version} gives that too. */
  private static final int STARTED = 42;

  /** What the tested JVM runs. */
  public static void main(String[] args) {
    Runtime.getRuntime().halt(STARTED);
  }

  boolean starts() throws InterruptedException {
    try {
      return complaintAbout(List.of()).isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  /** Fails at the option that the JVM rejects. Each is tested with all those before it. */
  void check(List<ManifestValue> options) throws ExitException, IOException, InterruptedException {
    for (ManifestValue option : options) {
      JvmOptions.check(option);
      checkAgent(option);
    }
    List<ManifestValue> tried =
        options.stream().filter(o -> !JvmOptions.isAgent(o.text())).toList();
    Optional<String> complaint = tried.isEmpty() ? Optional.empty() : complaintAbout(tried);
    for (int last = tried.size() - 1; complaint.isPresent(); last--) {
      String words = complaint.get();
      complaint = last == 0 ? Optional.empty() : complaintAbout(tried.subList(0, last));
      if (complaint.isEmpty()) {
        String value = tried.get(last).text();
        throw tried
            .get(last)
            .error(
                words.isEmpty()
                    ? JvmOptions.doesNotRun(value)
                    : "Java refuses '" + value + "': " + words);
      }
    }
  }

  private static void checkAgent(ManifestValue option) throws ExitException {
    String value = option.text();
    if (value.startsWith("-javaagent:") || value.startsWith("-agentpath:")) {
      String file = value.substring(value.indexOf(':') + 1).split("=", 2)[0];
      if (!new File(file).isFile()) {
        throw option.error("there is no agent '" + file + "', from the current folder");
      }
    }
  }

  /** The JVM's error: nothing if it starts, and "" if it ends quietly without starting. */
  private Optional<String> complaintAbout(List<ManifestValue> options)
      throws IOException, InterruptedException {
    Path file = Files.createTempFile(folder, "options", null);
    Files.write(
        file, JvmOptions.asArgumentFile(options.stream().map(ManifestValue::text).toList()));
    ProcessBuilder builder =
        new ProcessBuilder(java, "-cp", classPath(), "@" + file, JvmProbe.class.getName());
    UserOptions.VARIABLES.forEach(builder.environment()::remove);
    try {
      Process process = builder.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), JvmOptions.encoding());
      int status = process.waitFor();
      return status == STARTED ? Optional.empty() : Optional.of(status == 0 ? "" : gist(output));
    } finally {
      Files.delete(file);
    }
  }

  private String classPath() {
    return machine.property("java.class.path")
        + File.pathSeparator
        + machine.variable("CLASSPATH").orElse(".");
  }

  /** The JVM's reason, without its stock lines, its stack trace or its usage. */
  private static String gist(String output) {
    return output
        .lines()
        .takeWhile(line -> !line.startsWith("Usage:"))
        .filter(line -> !line.isBlank() && !line.startsWith("\t"))
        .filter(line -> !line.matches("Error(: Could not create|: A fatal| occurred during).*"))
        .limit(2)
        .collect(Collectors.joining(" "));
  }
}
