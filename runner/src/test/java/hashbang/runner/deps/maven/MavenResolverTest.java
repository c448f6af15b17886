package hashbang.runner.deps.maven;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static hashbang.tests.fixtures.LoopbackRepository.pathOf;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.ResolverFixture;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which jars a manifest stands for. */
class MavenResolverTest extends ResolverFixture {
  @Test
  void theNearestVersionWinsAndTheLosersPomDoesNotMatter() throws Exception {
    repository.publishText("top", "1", needs("base:2"));
    repository.publishText("base", "1", "");
    script("top:1", "base:1");
    assertThat(jars()).isEqualTo("top-1 base-1");
  }

  @Test
  void theLastOfTwoVersionsTakesThePlaceOfTheFirst() throws Exception {
    repository.publishText("base", "1", "");
    repository.publishText("base", "2", "");
    repository.publishText("other", "1", "");
    script("base:2", "other:1", "base:1", "other:1");
    for (int run = 0; run < 2; run++) {
      assertThat(warning("base-1 other-1"))
          .startsWith("main.scm:4:1: warning - two versions of test:base are named, 2 and 1");
    }
  }

  @Test
  void aTypeStandsForAnExtensionAndAClassifier() throws Exception {
    repository.publishText("base", "1", "");
    repository.publishJar("base", "1", "-tests");
    repository.publishJar("base", "1", "-linux");
    script("base:test-jar:1", "base:ejb:1", "base:jar:linux:1");
    assertThat(jars()).isEqualTo("base-1-tests base-1 base-1-linux");
    script("base:jar:vms:1");
    assertThat(failure()).contains("has a POM", "no jar with the classifier vms");
  }

  @Test
  void anArtifactThatIsOnlyAPomIsCalledThatAndTheAdviceWorks() throws Exception {
    repository.publishPom("all", "1", "<packaging>pom</packaging>" + needs("base"));
    repository.publishText("base", "1", "");
    script("all:1");
    assertThat(failure())
        .contains("is only a POM")
        .endsWith("write test:all:pom:1")
        .doesNotContain("not found");
    script("all:pom:1");
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void aPomThatListsNothingWarns() throws Exception {
    repository.publishPom("bom", "1", "<packaging>pom</packaging>");
    script("bom:pom:1");
    assertThat(warning("")).startsWith("main.scm:2:1: warning").contains("adds no jar");
  }

  @Test
  void aFailureBehindARelocationIsAtTheLineOfTheOldName() throws Exception {
    repository.publishText("other", "1", "");
    repository.publishPom(
        "old",
        "1",
        "<distributionManagement><relocation><artifactId>new</artifactId></relocation></distributionManagement>");
    repository.publishText("new", "1", needs("absent:[1,2)"));
    script("other:1", "old:1");
    assertThat(failure()).startsWith("main.scm:3:1: ").contains("test:absent:[1,2) was not found");
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA-256", "SHA-512"})
  void aStrongerSumAloneIsEnoughAndIsChecked(String algorithm) throws Exception {
    repository.publishText("base", "1", "");
    repository.sumOnlyWith(algorithm, pathOf("base", "pom"));
    repository.sumOnlyWith(algorithm, pathOf("base", "jar"));
    byte[] jar = Files.readAllBytes(repository.folder.resolve(pathOf("base", "jar")));
    file("remote/" + pathOf("base", "jar"), "damaged");
    script("base:1");
    assertThat(failure()).contains("the checksum of test:base:1");
    Files.write(repository.folder.resolve(pathOf("base", "jar")), jar);
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void offlineInTheSettingsIsObeyed() throws Exception {
    repository.publishText("base", "1", "");
    settings("external:*", "<offline>true</offline>");
    script("base:1");
    assertThat(failure()).contains("not in the local repository", "<offline>");
    assertThat(repository.requests).hasValue(0);
    settings("external:*", "");
    assertThat(jars()).isEqualTo("base-1");
    settings("external:*", "<offline>true</offline>");
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void whatNoBomGivesIsAnErrorAtItsLine() throws Exception {
    repository.publishBom("bom", "app:1");
    script("stray");
    assertThat(failure()).startsWith("main.scm:2:1: 'test:stray' is not Maven coordinates");
    prepend("#! boms: test:bom:1");
    assertThat(failure()).startsWith("main.scm:3:1: can't get test:stray: no BOM");
    prepend("#! boms: test:absent:1");
    assertThat(failure()).startsWith("main.scm:1:1: can't get test:absent:1").contains("not found");
  }

  @Test
  void exclusionsLeaveOutWhatIsNotNamed() throws Exception {
    repository.publishText("app", "1", needs("left", "right"));
    repository.publishText("left", "1", needs("deep"));
    repository.publishText("right", "1", "");
    script("app:1");
    prepend("#! exclusions: *:left");
    assertThat(jars()).isEqualTo("app-1 right-1");
    prepend("#! exclusions: test:*");
    assertThat(jars()).isEqualTo("app-1");
  }

  @Test
  void anAbsentLibraryNamesTheRepository() throws Exception {
    script("absent:1");
    assertThat(failure())
        .startsWith("main.scm:2:1: ")
        .contains("test:absent:1 was not found in " + repository.url());
  }

  @ParameterizedTest
  @ValueSource(strings = {"jar", "pom"})
  void aWrongChecksumIsRefusedAtTheLineThatLedThere(String extension) throws Exception {
    repository.publishText("other", "1", "");
    repository.publishText("top", "1", needs("base"));
    repository.publishText("base", "1", "");
    file("remote/" + pathOf("base", extension + ".sha1"), "0".repeat(40));
    script("other:1", "top:1");
    assertThat(failure())
        .startsWith("main.scm:3:1: can't get test:top:1: the checksum of test:base:1");
  }

  @Test
  void offlineAsksNoRepository() throws Exception {
    repository.publishText("base", "1", "");
    script("base:1");
    assertThat(failure("--offline")).startsWith("main.scm:2:1: ").contains("without --offline");
    assertThat(repository.requests).hasValue(0);
  }
}
