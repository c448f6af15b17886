package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static hashbang.tests.fixtures.LoopbackRepository.pathOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.LoopbackRepository;
import hashbang.tests.fixtures.RepositoryFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is on the class path, and when it is worked out again. */
class ResolutionIT extends RepositoryFixture {
  private static final String LOG_CLASSES = "-J-Xlog:class+load:file=classes.log::filecount=0";
  private static final String NO_VERSION =
      "<dependencies><dependency><groupId>a</groupId><artifactId>b</artifactId></dependency></dependencies>";

  @ParameterizedTest
  @ValueSource(strings = {NO_VERSION, "<unclosed>"})
  void anInvalidPomWarnsOnEveryRunAtTheLineThatLedThere(String body) throws Exception {
    repository.publishText("other", "1", "");
    repository.publishText("top", "1", needs("bad"));
    repository.publishText("bad", "1", body);
    script("other:1", "top:1");
    String first = warning("other-1 top-1 bad-1");
    assertThat(first).startsWith("main.scm:3:1: warning - the POM of test:bad:1 is invalid (");
    assertThat(warning("other-1 top-1 bad-1", LOG_CLASSES)).isEqualTo(first);
    assertResolverWasNotLoaded();
  }

  @Test
  void aMissingPomWarnsAndIsAskedForAgain() throws Exception {
    repository.publishJar("top", "1", "");
    repository.publishText("base", "1", "");
    script("top:1");
    assertThat(warning("top-1"))
        .startsWith("main.scm:2:1: warning - the POM of test:top:1 is missing");
    repository.publishPom("top", "1", needs("base"));
    assertThat(jars()).isEqualTo("top-1 base-1");
  }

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
    box.file("remote/" + pathOf("base", "jar"), "damaged");
    script("base:1");
    assertThat(failure()).contains("the checksum of test:base:1");
    box.file("remote/" + pathOf("base", "jar"), jar);
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void offlineInTheSettingsIsObeyed() throws Exception {
    repository.publishText("base", "1", "");
    settings("central", "<offline>true</offline>");
    script("base:1");
    assertThat(failure()).contains("not in the local repository", "<offline>");
    assertThat(repository.requests).hasValue(0);
    settings("central", "");
    assertThat(jars()).isEqualTo("base-1");
    settings("central", "<offline>true</offline>");
    assertThat(jars()).isEqualTo("base-1");
  }

  @Test
  void aReadOnlyLocalRepositoryServesWhatItHas() throws Exception {
    repository.publishText("top", "1", needs("base:[1,2)"));
    repository.publishText("base", "1", "");
    repository.publishVersions("base", "1");
    repository.publishText("other", "1", "");
    script("top:1");
    jars();
    // Permissions bind root only once it has given up the right to override them.
    String bound =
        Files.getOwner(box.folder).getName().equals("root")
            ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override "
            : "";
    String command = bound + "hashbang " + home() + " main.scm";
    try {
      box.shell("chmod -R a-w local").clean();
      assumeTrue(box.shell(bound + "sh -c '! touch local/probe'").status() == 0);
      script("top:jar:1");
      assertThat(box.shell(command).clean()).isEqualTo("top-1 base-1 ");
      script("other:1");
      assertThat(box.shell(command).refusal()).contains("local is not writable");
    } finally {
      box.shell("chmod -R u+w local");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"top:1", "base:1-SNAPSHOT"})
  void aSnapshotThatIsInstalledAgainCountsAtOnce(String dependency) throws Exception {
    try (LoopbackRepository local = new LoopbackRepository(box.folder.resolve("local"))) {
      local.publishText("top", "1", needs("base:1-SNAPSHOT"));
      local.publishText("base", "1-SNAPSHOT", "");
      local.publishText("extra", "1", "");
      script(dependency);
      assertThat(jars()).endsWith("base-1-SNAPSHOT");
      assertThat(jars(LOG_CLASSES)).endsWith("base-1-SNAPSHOT");
      assertResolverWasNotLoaded();
      local.publishPom("base", "1-SNAPSHOT", needs("extra"));
      assertThat(jars()).endsWith("base-1-SNAPSHOT extra-1");
    }
  }

  @Test
  void aParentThatIsInstalledAgainCountsAtOnce() throws Exception {
    try (LoopbackRepository local = new LoopbackRepository(box.folder.resolve("local"))) {
      local.publishPom("parent", "1", "<packaging>pom</packaging>");
      local.publishText(
          "top",
          "1",
          "<parent><groupId>test</groupId><artifactId>parent</artifactId><version>1</version></parent>");
      local.publishText("extra", "1", "");
      script("top:1");
      assertThat(jars()).isEqualTo("top-1");
      local.publishPom("parent", "1", "<packaging>pom</packaging>" + needs("extra"));
      assertThat(jars()).isEqualTo("top-1 extra-1");
    }
  }

  @Test
  void aLibrarysRangeSeesAVersionThatIsInstalled() throws Exception {
    repository.publishText("top", "1", needs("base:[1,9)"));
    repository.publishText("base", "1", "");
    repository.publishVersions("base", "1");
    script("top:1");
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(jars(LOG_CLASSES)).isEqualTo("top-1 base-1");
    assertResolverWasNotLoaded();
    try (LoopbackRepository local = new LoopbackRepository(box.folder.resolve("local"))) {
      local.publishText("base", "2", "");
    }
    box.file("local/test/base/maven-metadata-local.xml", LoopbackRepository.versionList("2"));
    assertThat(jars()).isEqualTo("top-1 base-2");
  }

  private void assertResolverWasNotLoaded() throws IOException {
    assertThat(box.folder.resolve("classes.log"))
        .content()
        .contains("ClassPathCache")
        .doesNotContain("aether");
  }
}
