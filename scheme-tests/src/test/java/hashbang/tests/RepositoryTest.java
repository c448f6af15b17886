package hashbang.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a repository on loopback, and settings that keep it away from all others. */
abstract class RepositoryTest extends SandboxTest {
  private static final String SHOW_CLASS_PATH =
      """
      (define ids ::java.util.Enumeration
        (((java.lang.Thread:currentThread):getContextClassLoader):getResources "id.txt"))
      (do () ((not (ids:hasMoreElements)))
        (format #t "~a " (java.lang.String (((as java.net.URL (ids:nextElement)):openStream):readAllBytes))))
      """;

  Repository repository;

  @BeforeEach
  void serve() throws IOException {
    repository = new Repository(box.folder.resolve("remote"));
    settings("central", "");
  }

  @AfterEach
  void stop() {
    repository.close();
  }

  /** The mirror is an empty folder. */
  void settings(String mirrorOf, String more) throws IOException {
    box.file("empty/README", "");
    box.file(
        ".m2/settings.xml",
        """
        <settings>
          <localRepository>%s/local</localRepository>%s
          <mirrors><mirror><id>m</id><mirrorOf>%s</mirrorOf><url>%sempty</url></mirror></mirrors>
        </settings>
        """
            .formatted(box.folder, more, mirrorOf, box.folder.toUri()));
  }

  /** Writes a script that shows its jars in order. The dependencies are on lines 2 and after. */
  void script(String... dependencies) throws IOException {
    StringBuilder text = new StringBuilder("#! repositories: " + repository.url() + "\n");
    for (String dependency : dependencies) {
      text.append("#! dependencies: \"test:").append(dependency).append("\"\n");
    }
    box.file("main.scm", text + SHOW_CLASS_PATH);
  }

  String home() {
    return "-Duser.home=" + box.folder;
  }

  Sandbox.Result run(String... options) throws IOException {
    return box.hashbang(
        Stream.of(Stream.of(home()), Stream.of(options), Stream.of("main.scm"))
            .flatMap(s -> s)
            .toArray(String[]::new));
  }

  /** The jars of a run that must have had nothing to say but its progress. */
  String jars(String... options) throws IOException {
    Sandbox.Result result = run(options);
    assertThat(messages(result)).isEmpty();
    assertThat(result.status()).isZero();
    return result.out().strip();
  }

  /** The one message of a run that must have gone on, with these jars. */
  String warning(String jars, String... options) throws IOException {
    Sandbox.Result result = run(options);
    assertThat(messages(result)).hasSize(1);
    assertThat(result.out().strip()).isEqualTo(jars);
    return messages(result).get(0);
  }

  /** The one message of a run that must have been refused. */
  String failure(String... options) throws IOException {
    Sandbox.Result result = run(options);
    result.refusal();
    assertThat(messages(result)).hasSize(1);
    return messages(result).get(0);
  }

  private static List<String> messages(Sandbox.Result result) {
    return result
        .err()
        .lines()
        .filter(line -> !line.matches("hashbang: (downloading|waiting for) .*"))
        .toList();
  }
}
