package hashbang.scanner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.scanner.licenses.FileReport;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.ProjectChecker;
import hashbang.scanner.licenses.ScanReport;
import hashbang.scanner.walk.Selection;
import hashbang.scanner.walk.Walk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and scans it in this JVM as if it were the current folder. */
public abstract class ScannedFolderFixture {
  protected static final Policy PLAIN = new Policy(Optional.empty(), false, false);
  protected static final Policy REUSE = new Policy(Optional.empty(), false, true);

  protected Path folder;

  /** Where the paths of a scan start. A test may move it below {@link #folder}. */
  protected Path current;

  @BeforeEach
  void makeFolder(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    current = folder;
  }

  public ScannedFolderFixture file(String name, String text) throws IOException {
    return file(name, text.getBytes(UTF_8));
  }

  public ScannedFolderFixture file(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name), content);
    return this;
  }

  protected String read(String name) throws IOException {
    return Files.readString(folder.resolve(name));
  }

  /** The output of a script that must succeed in the folder. */
  protected String shell(String script) throws Exception {
    Process process = start(script);
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("%s: %s", script, output).isZero();
    return output;
  }

  /** Skips the rest of the test unless a script, which must print little, succeeds. */
  protected void assumeShell(String script) throws Exception {
    assumeTrue(start(script).waitFor() == 0, script);
  }

  private Process start(String script) throws IOException {
    return new ProcessBuilder("bash", "-c", script)
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .start();
  }

  /** Walks with none of the user's or the system's git settings. */
  protected <R> Walk.Result<R> walk(
      Selection selection, Walk.Examiner<R> examiner, String... paths) {
    Walk.Environment environment =
        new Walk.Environment(
            current, Map.of("GIT_CONFIG_NOSYSTEM", "1"), InputStream.nullInputStream());
    return Walk.over(environment, List.of(paths), selection, examiner, done -> {});
  }

  /** Checks the licences under {@code paths}, all of which must be readable. */
  protected ScanReport check(Policy policy, String... paths) {
    ProjectChecker checker = new ProjectChecker(policy, false);
    Walk.Result<Optional<FileReport>> found =
        walk(new Selection(policy.checksReuse(), List.of()), checker, paths);
    assertThat(found.troubles()).isEmpty();
    return checker.finish(found.files(), List.of(paths).contains(".") ? Set.of(current) : Set.of());
  }

  /** The problems as they are printed. */
  protected static List<String> messages(ScanReport report) {
    return report.problems().stream().map(problem -> problem.diagnostic().toString()).toList();
  }
}
