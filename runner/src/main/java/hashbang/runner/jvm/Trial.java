package hashbang.runner.jvm;

import hashbang.runner.manifest.Request;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Starts a JVM that does nothing, to learn at which line a manifest's options go wrong. */
final class Trial {
  /** A status that the JVM never has by itself, as after {@code -version}. */
  private static final int STARTED = 42;

  private final String java;
  private final Path folder;

  /** Tries the command {@code java}, with a temporary file in {@code folder}. */
  Trial(String java, Path folder) {
    this.java = java;
    this.folder = folder;
  }

  /** What the tried JVM runs. */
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

  /** Blames the option after the longest run of them that works, since some need others. */
  void check(List<Request> options) throws Refusal, IOException, InterruptedException {
    for (Request option : options) {
      Options.check(option);
      checkAgent(option);
    }
    List<Request> tried = options.stream().filter(o -> !Options.isAgent(o.value())).toList();
    Optional<String> complaint = tried.isEmpty() ? Optional.empty() : complaintAbout(tried);
    for (int last = tried.size() - 1; complaint.isPresent(); last--) {
      String words = complaint.get();
      complaint = last == 0 ? Optional.empty() : complaintAbout(tried.subList(0, last));
      if (complaint.isEmpty()) {
        String value = tried.get(last).value();
        throw new Refusal(
            tried.get(last),
            words.isEmpty() ? Options.doesNotRun(value) : "Java refuses '" + value + "': " + words);
      }
    }
  }

  private static void checkAgent(Request option) throws Refusal {
    String value = option.value();
    if (value.startsWith("-javaagent:") || value.startsWith("-agentpath:")) {
      String file = value.substring(value.indexOf(':') + 1).split("=", 2)[0];
      if (!new File(file).isFile()) {
        throw new Refusal(option, "there is no agent '" + file + "', from the current folder");
      }
    }
  }

  /** Returns nothing if the JVM starts, and "" if it ends with no error before it has. */
  private Optional<String> complaintAbout(List<Request> options)
      throws IOException, InterruptedException {
    Path file = folder.resolve("trial");
    Files.write(file, Options.asArgumentFile(options.stream().map(Request::value).toList()));
    ProcessBuilder builder =
        new ProcessBuilder(java, "-cp", classPath(), "@" + file, Trial.class.getName());
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    try {
      Process process = builder.redirectErrorStream(true).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), Options.encoding());
      int status = process.waitFor();
      return status == STARTED ? Optional.empty() : Optional.of(status == 0 ? "" : gist(output));
    } finally {
      Files.delete(file);
    }
  }

  private static String classPath() {
    return System.getProperty("java.class.path")
        + File.pathSeparator
        + System.getenv().getOrDefault("CLASSPATH", ".");
  }

  /** Without the lines that the JVM prints after any error, and without a trace or a usage. */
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
