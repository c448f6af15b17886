package hashbang.runner.deps.maven;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import hashbang.runner.fixtures.ResolverFixture;
import hashbang.tests.fixtures.LoopbackRepository;
import java.net.URI;
import java.util.Base64;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said when a repository hangs, refuses or is hidden by a mirror. */
class RemoteFailureTest extends ResolverFixture {
  private static final String TIMEOUT = "aether.connector.requestTimeout";

  @BeforeEach
  void publish() throws Exception {
    repository.publishText("base", "1", "");
    script("base:1");
  }

  @ParameterizedTest
  @CsvSource({"base-1.pom, false", "base-1.pom.sha1, false", "base-1.jar, true"})
  @Execution(CONCURRENT)
  void aServerThatHangsIsNamedAndAwaitedOnce(String file, boolean midway) throws Exception {
    AtomicInteger hung = hangFrom(file, midway);
    properties.setProperty(TIMEOUT, "2000");
    failure();
    assertThat(String.join("\n", messages))
        .containsSubsequence(
            "hashbang: waiting for " + repository.url() + "test/base/1/" + file,
            "main.scm:2:1: can't get test:base:1: " + repository.url() + " did not answer in time");
    assertThat(hung).hasValue(1);
  }

  @Test
  @Execution(CONCURRENT)
  void theTimeoutCanBeSetInTheSettingsAndHoldsForAllDependenciesTogether() throws Exception {
    settings(
        "external:*",
        """
        <profiles><profile><id>p</id><properties><%s>1000</%1$s></properties></profile></profiles>
        <activeProfiles><activeProfile>p</activeProfile></activeProfiles>
        """
            .formatted(TIMEOUT));
    AtomicInteger hung = hangFrom(".pom", false);
    script("a:1", "b:1", "c:1");
    assertThat(failure()).startsWith("main.scm:2:1: ").contains("did not answer in time");
    assertThat(hung).hasValue(1);
  }

  @ParameterizedTest
  @CsvSource({
    "403, base:1, forbids access (403)",
    "429, base:1, too many requests (429)",
    "500, base:1, status 500; try again later",
    "401, 'base:[1,2)', needs credentials (401)",
    "401, base:RELEASE, needs credentials (401)",
    "401, base:1-SNAPSHOT, needs credentials (401)"
  })
  void eachStatusHasItsOwnAdvice(int status, String dependency, String advice) throws Exception {
    answerAllWith(status);
    script(dependency);
    properties.setProperty("aether.connector.http.retryHandler.interval", "1");
    assertThat(failure()).contains(repository.url(), advice).doesNotContain("network");
  }

  @Test
  void a401NamesTheServerIdThatWorks() throws Exception {
    String expected = "Basic " + Base64.getEncoder().encodeToString("me:right".getBytes(UTF_8));
    repository.misbehave(
        exchange -> {
          if (expected.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
            return false;
          }
          exchange.getResponseHeaders().add("WWW-Authenticate", "Basic realm=\"test\"");
          exchange.sendResponseHeaders(401, -1);
          return true;
        });
    String server =
        "<servers><server><id>%s</id><username>me</username><password>%s</password></server></servers>";
    assertThat(failure()).contains("add a <server> with <id>" + id() + "</id>");
    settings("external:*", server.formatted(id(), "wrong"));
    assertThat(failure()).contains("refused the credentials", "<id>" + id() + "</id>");
    settings("external:*", server.formatted(id(), "right"));
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void underAMirrorOfEverythingTheAdviceWorks() throws Exception {
    settings("*", "");
    assertThat(failure())
        .contains("(the mirror 'm')", "<mirrorOf>")
        .endsWith("*,!" + id())
        .doesNotContain("repositories:");
    settings("*,!" + id(), "");
    assertThat(jars()).isEqualTo("base-1");
    file("main.scm", "#! dependencies: test:absent:1\n");
    assertThat(failure()).contains("<mirrorOf> of 'm'").doesNotContain("repositories:");
  }

  @Test
  void aListOfVersionsThatCannotBeReadWarnsAndIsAskedForAgain() throws Exception {
    try (LoopbackRepository local = new LoopbackRepository(folder.resolve("local"))) {
      local.publishText("base", "1", "");
    }
    file("local/test/base/maven-metadata-local.xml", LoopbackRepository.versionList("1"));
    repository.publishText("base", "2", "");
    repository.publishVersions("base", "2");
    script("base:[1,9)");
    answerAllWith(500);
    assertThat(warning("base-1"))
        .startsWith("main.scm:2:1: warning - a newer version of test:base may have been missed");
    repository.misbehave(exchange -> false);
    assertThat(jars()).isEqualTo("base-2");
  }

  @Test
  void aServerThatHangsUpCannotBeReached() throws Exception {
    repository.misbehave(exchange -> true);
    assertThat(failure()).startsWith("main.scm:2:1: ").contains("can't reach " + repository.url());
  }

  private String id() {
    return "127.0.0.1-" + URI.create(repository.url()).getPort();
  }

  private void answerAllWith(int status) {
    repository.misbehave(
        exchange -> {
          exchange.sendResponseHeaders(status, -1);
          return true;
        });
  }

  /** The server falls silent at the first path with this ending. Counts the requests from there. */
  private AtomicInteger hangFrom(String ending, boolean midway) {
    AtomicInteger hung = new AtomicInteger();
    repository.misbehave(
        exchange -> {
          if (hung.get() == 0 && !exchange.getRequestURI().getPath().endsWith(ending)) {
            return false;
          }
          hung.incrementAndGet();
          if (midway) {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write(0);
            exchange.getResponseBody().flush();
          }
          Thread.sleep(Long.MAX_VALUE);
          return true;
        });
    return hung;
  }
}
