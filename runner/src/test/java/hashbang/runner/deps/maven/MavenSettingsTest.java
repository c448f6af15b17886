package hashbang.runner.deps.maven;

import static hashbang.tests.fixtures.LoopbackRepository.pathOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.deps.Resolver.Goal;
import hashbang.runner.deps.Resolver.Query;
import hashbang.runner.fixtures.ResolverFixture;
import hashbang.tests.fixtures.LoopbackRepository;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.aether.repository.RemoteRepository;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Maven's settings say of repositories and proxies. The proxy's properties are global. */
@Isolated
class MavenSettingsTest extends ResolverFixture {
  private static final String ALWAYS =
      "<activation><activeByDefault>true</activeByDefault></activation>";

  private LoopbackRepository other;

  @BeforeEach
  void publish() throws Exception {
    other = new LoopbackRepository(folder.resolve("other"));
    repository.publishText("app", "1", "");
    script("app:1");
  }

  @AfterEach
  void cleanUp() {
    other.close();
    List.of("proxyHost", "proxyPort", "nonProxyHosts")
        .forEach(name -> System.clearProperty("http." + name));
  }

  /** Maven prints its list before it would need any plug-in, so it can run offline. */
  @Test
  void theOrderOfRepositoriesIsMavens() throws Exception {
    String profiles =
        profile("a", "", remote("a1", "") + remote("both", "") + remote("a2", ""))
            + profile("off", "", remote("off", ""))
            + profile(
                "b",
                ALWAYS,
                remote("b1", "<snapshots><enabled>false</enabled></snapshots>") + remote("b2", ""))
            + profile(
                "c",
                "<activation><jdk>[17,)</jdk></activation>",
                remote("c", "") + remote("both", "<releases><enabled>false</enabled></releases>"))
            + profile("d", "", remote("d", ""));
    settings(
        "b2,a2",
        "<profiles>"
            + profiles
            + "</profiles><activeProfiles><activeProfile>d</activeProfile><activeProfile>a</activeProfile></activeProfiles>");
    file(
        "conf/settings.xml",
        "<settings><profiles>"
            + profile("g", ALWAYS, remote("global", ""))
            + "</profiles></settings>");
    properties.setProperty("maven.home", folder.toString());
    RemoteRepository scripts = MavenSession.repository(repository.url());
    file(
        "pom.xml",
        """
        <project><modelVersion>4.0.0</modelVersion><groupId>a</groupId><artifactId>a</artifactId><version>1</version>
        <repositories><repository><id>%s</id><url>%s</url></repository></repositories></project>
        """
            .formatted(scripts.getId(), scripts.getUrl()));
    Process mvn =
        new ProcessBuilder(
                "mvn -B -o -X -s .m2/settings.xml -gs conf/settings.xml validate".split(" ", -1))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(mvn.getInputStream().readAllBytes(), UTF_8);
    Query query =
        new Query(Goal.TREE, manifestOf(folder + "/main.scm"), List.of(), true, false, machine);
    try (MavenSession session = new MavenSession(query)) {
      assertThat(session.repositories()).hasSize(9);
      String ours = session.repositories().toString().replace("maven2/", "maven2");
      assertThat(log).contains("Repositories (dependencies): " + ours);
    }
  }

  @Test
  void aCompanysRepositoryComesFirstAndNoOtherHearsThePrivateName() throws Exception {
    other.publishPom("app", "1", "");
    other.publishJar("app", "private", "");
    other.store(
        pathOf("app", "jar"),
        Files.readAllBytes(other.folder.resolve("test/app/private/app-private.jar")));
    settings("external:*", "<profiles>" + profile("p", ALWAYS, remote("corp", "")) + "</profiles>");
    assertThat(jars()).isEqualTo("app-private");
    assertThat(repository.requests).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({
    "always, 0, 2",
    "daily, 0, 1",
    "never, 3000, 1",
    "interval:60, 59, 1",
    "interval:60, 61, 2"
  })
  void theUpdatePolicySaysWhenARangeMoves(String policy, int minutesAgo, int version)
      throws Exception {
    useUpdatePolicy(policy);
    file("main.scm", "#! dependencies: \"test:app:[1,)\"");
    other.publishText("app", "1", "");
    other.publishVersions("app", "1");
    assertThat(jars()).isEqualTo("app-1");
    other.publishText("app", "2", "");
    other.publishVersions("app", "1", "2");
    if (minutesAgo > 0) {
      String status = "local/test/app/resolver-status.properties";
      long then = System.currentTimeMillis() - minutesAgo * 60_000L;
      file(status, text(status).replaceAll("(?m)(corp.*lastUpdated=)\\d+", "$1" + then));
      file(".m2/settings.xml", text(".m2/settings.xml") + " "); // The cache knows the real time.
    }
    assertThat(jars()).isEqualTo("app-" + version);
  }

  @Test
  void theCacheExpiresAtTheEndOfAnInterval() throws Exception {
    useUpdatePolicy("interval:0");
    other.publishText("app", "1", "");
    other.publishVersions("app", "1");
    script("app:[1,)");
    jars();
    jars();
    jars("--offline");
    assertThat(resolutions).hasValue(2);
  }

  @ParameterizedTest
  @CsvSource({"maven, maven", "cellar, cellar/libexec"})
  void theGlobalSettingsAreThoseOfTheMvnOnThePath(String home, String conf) throws Exception {
    other.publishText("inside", "1", "");
    script("inside:1");
    assertThat(failure()).contains("was not found");
    file(
        conf + "/conf/settings.xml",
        "<settings><profiles>"
            + profile("p", ALWAYS, remote("corp", ""))
            + "</profiles></settings>");
    Path mvn = Path.of(file(home + "/bin/mvn", ""));
    mvn.toFile().setExecutable(true);
    Files.createSymbolicLink(folder.resolve("empty/mvn"), mvn);
    variables.put("MAVEN_HOME", folder + "/gone");
    variables.put("PATH", "/absent:" + folder + "/empty");
    assertThat(jars()).isEqualTo("inside-1");
    variables.remove("PATH");
    assertThat(failure()).contains("inside");
  }

  @Test
  void aBlockedRepositoryIsNamed() throws Exception {
    settings("*", "");
    file(
        ".m2/settings.xml",
        text(".m2/settings.xml").replace("</mirror>", "<blocked>true</blocked></mirror>"));
    assertThat(failure())
        .endsWith("the mirror 'm' in Maven's settings.xml blocks " + repository.url());
  }

  @Test
  void onlyAnActiveProxyIsUsedAndAFailureNamesIt() throws Exception {
    String proxy =
        "<proxies><proxy><active>%s</active><host>127.0.0.1</host><port>%d</port></proxy></proxies>";
    settings("external:*", proxy.formatted(true, port()));
    assertThat(failure()).contains(repository.url() + " through the proxy 127.0.0.1:" + port());
    assertThat(repository.requests).hasValue(0);
    other.requests.set(0);
    settings("external:*", proxy.formatted(false, port()));
    assertThat(jars()).isEqualTo("app-1");
    assertThat(other.requests).hasValue(0);
  }

  @Test
  void javasProxyPropertiesCount() throws Exception {
    System.setProperty("http.proxyHost", "127.0.0.1");
    System.setProperty("http.proxyPort", "" + port());
    System.setProperty("http.nonProxyHosts", "");
    assertThat(failure()).contains("through the proxy 127.0.0.1:" + port());
    assertThat(repository.requests).hasValue(0);
    System.setProperty("http.nonProxyHosts", "127.*");
    assertThat(jars()).isEqualTo("app-1");
  }

  @Test
  void aFailureSaysThatAProxyVariableIsNotUsed() {
    repository.misbehave(exchange -> true);
    assertThat(failure()).endsWith("check the URL and the network");
    variables.put("HTTP_PROXY", other.url());
    assertThat(failure()).contains("HTTP_PROXY is set but not used", "-Dhttp.proxyHost");
  }

  /** A range may have both releases and snapshots, so Maven takes the more frequent policy. */
  private void useUpdatePolicy(String policy) throws Exception {
    String both =
        "<releases>%s</releases><snapshots>%1$s</snapshots>"
            .formatted("<updatePolicy>" + policy + "</updatePolicy>");
    settings(
        "external:*", "<profiles>" + profile("p", ALWAYS, remote("corp", both)) + "</profiles>");
  }

  private int port() {
    return URI.create(other.url()).getPort();
  }

  private String remote(String id, String more) {
    return "<repository><id>%s</id><url>%s</url>%s</repository>".formatted(id, other.url(), more);
  }

  private static String profile(String id, String activation, String repositories) {
    return "<profile><id>%s</id>%s<repositories>%s</repositories></profile>"
        .formatted(id, activation, repositories);
  }
}
