package hashbang.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hashbang.cli.licenses.LicensesCommand;
import hashbang.cli.list.ListCommand;
import hashbang.scanner.walk.Walk;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and runs a scanning command there in this JVM. */
public abstract class ScanCommandFixture {
  protected final Map<String, String> variables = new HashMap<>(Map.of("GIT_CONFIG_NOSYSTEM", "1"));
  protected Path folder;
  protected String input = "";
  protected boolean isOnTerminal;

  public record Result(int status, String out, String err) {
    /** The output of a command that must have gone well. */
    public String clean() {
      assertThat(err).isEmpty();
      assertThat(status).isZero();
      return out;
    }

    /** The message of a command that must have been refused, with no stack trace and no output. */
    public String refusal() {
      assertThat(status).as(err).isEqualTo(ScanCommand.TROUBLE);
      assertThat(out).isEmpty();
      assertThat(err).doesNotContain("\tat ");
      return err;
    }
  }

  @BeforeEach
  void makeFolder(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
  }

  public ScanCommandFixture file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  public ScanCommandFixture file(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
    return this;
  }

  protected String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** The names in a folder, hidden ones too. */
  protected List<String> namesIn(String name) throws IOException {
    try (Stream<Path> entries = Files.list(folder.resolve(name))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  protected Result list(String... args) {
    return run(ListCommand::run, args);
  }

  protected Result licenses(String... args) {
    return run(LicensesCommand::run, args);
  }

  /** What {@code licenses --json} prints. */
  protected JsonNode report(String... args) throws IOException {
    return new ObjectMapper().readTree(licenses(after("--json", args)).out());
  }

  protected static String[] after(String first, String... rest) {
    return Stream.concat(Stream.of(first), Stream.of(rest)).toArray(String[]::new);
  }

  /** The arguments that bash makes of {@code line}. */
  protected String[] words(String line) throws IOException {
    Process bash =
        new ProcessBuilder("bash", "-c", "printf '%s\\0' " + line)
            .directory(folder.toFile())
            .start();
    return new String(bash.getInputStream().readAllBytes(), UTF_8).split("\0");
  }

  private Result run(ToIntBiFunction<String[], ScanConsole> command, String[] args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Walk.Environment environment =
        new Walk.Environment(folder, variables, new ByteArrayInputStream(input.getBytes(UTF_8)));
    int status =
        command.applyAsInt(
            args,
            new ScanConsole(environment, out, err, descriptor -> descriptor == 1 && isOnTerminal));
    return new Result(status, out.toString(UTF_8), err.toString(UTF_8));
  }
}
