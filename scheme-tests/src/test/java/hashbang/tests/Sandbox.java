package hashbang.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder in which a test runs the built command as a user would. */
final class Sandbox {
  static final Path PROJECT = Path.of("").toAbsolutePath().getParent();
  static final Path RELEASE = PROJECT.resolve("cli/target/release");
  static final String HASHBANG = RELEASE.resolve("bin/hashbang").toString();
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  final Path folder;
  private final Map<String, String> environment = new HashMap<>();
  private byte[] input = {};

  record Result(int status, String out, String err) {
    /** The output of a run that must have gone well. */
    String clean() {
      assertThat(err).isEmpty();
      assertThat(status).isZero();
      return out;
    }

    /** The message of a run that must have failed, with no stack trace and no output. */
    String refusal() {
      assertThat(status).as(err).isNotZero();
      assertThat(out).isEmpty();
      assertThat(err).doesNotContain("\tat ");
      return err;
    }
  }

  Sandbox(Path folder) {
    this.folder = folder;
    environment.put("XDG_CACHE_HOME", PROJECT.resolve("scheme-tests/target/cache").toString());
    environment.put("JAVA_HOME", System.getProperty("java.home"));
    environment.put("LC_ALL", "C.UTF-8");
    environment.put("TERM", "xterm");
    environment.put("NO_COLOR", "");
    environment.put(
        "PATH",
        String.join(
            File.pathSeparator,
            RELEASE.resolve("bin").toString(),
            Path.of(JAVA).getParent().toString(),
            System.getenv("PATH")));
  }

  Sandbox file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  Sandbox file(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
    return this;
  }

  Sandbox variable(String name, String value) {
    environment.put(name, value);
    return this;
  }

  Sandbox input(String text) {
    input = text.getBytes(UTF_8);
    return this;
  }

  Result hashbang(String... args) throws IOException {
    return run(Stream.concat(Stream.of(HASHBANG), Stream.of(args)).toArray(String[]::new));
  }

  Result shell(String script) throws IOException {
    return run("bash", "-c", script);
  }

  ProcessBuilder builder(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("CLASSPATH", "JAVA_TOOL_OPTIONS", "SOURCE_DATE_EPOCH"));
    builder.environment().putAll(environment);
    return builder;
  }

  Result run(String... command) throws IOException {
    Path out = Files.createTempFile("out", null);
    Path err = Files.createTempFile("err", null);
    Process process =
        builder(command).redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      try (OutputStream in = process.getOutputStream()) {
        in.write(input);
      }
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("the command ended").isTrue();
      return new Result(
          process.exitValue(),
          new String(Files.readAllBytes(out), UTF_8),
          new String(Files.readAllBytes(err), UTF_8));
    } catch (InterruptedException e) {
      throw new IOException(e);
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
