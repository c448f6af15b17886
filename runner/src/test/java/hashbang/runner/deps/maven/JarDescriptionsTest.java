package hashbang.runner.deps.maven;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.args.Invocation;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.JarUse;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.lock.LockFile;
import hashbang.runner.fixtures.ResolverFixture;
import hashbang.runner.host.ExitException;
import hashbang.runner.script.Coordinates;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class JarDescriptionsTest extends ResolverFixture {
  @Test
  void aLicenceComesFromThePomOrItsParent() throws Exception {
    repository.publishPom(
        "parent",
        "1",
        "<packaging>pom</packaging><properties><it>MIT</it></properties>"
            + "<licenses><license><name>${it}</name></license><license><url>u</url></license></licenses>");
    repository.publishText(
        "a",
        "1",
        "<parent><groupId>test</groupId><artifactId>parent</artifactId><version>1</version></parent>");
    script("a:1");
    assertThat(described())
        .containsExactly(
            "a:1 on line 2, direct, needs [] [Licence[name=MIT, url=], Licence[name=, url=u]]");
  }

  @Test
  void theGraphKeepsSharedJarsAndLeadsThroughRelocationsAndPoms() throws Exception {
    repository.publishText("a", "1", needs("shared:1"));
    repository.publishText("shared", "1", "");
    repository.publishPom(
        "old",
        "1",
        "<distributionManagement><relocation><artifactId>new</artifactId></relocation></distributionManagement>");
    repository.publishText(
        "new", "1", needs("set").replace("</version>", "</version><type>pom</type>"));
    repository.publishPom("set", "1", "<packaging>pom</packaging>" + needs("shared:2", "deep"));
    repository.publishText("shared", "2", "");
    repository.publishText("deep", "1", "");
    script("a:1", "old:1");
    assertThat(described())
        .containsExactly(
            "a:1 on line 2, direct, needs [shared] []",
            "shared:1 on line 2, needs [] []",
            "new:1 on line 3, direct, needs [shared, deep] []",
            "deep:1 on line 3, needs [] []");
  }

  @Test
  void aLockDecidesAndItsJarsNeedNoPom() throws Exception {
    repository.publishText("a", "1", "");
    repository.publishVersions("a", "1");
    script("a:[1,3)");
    new Dependencies(resolver, machine, false, false)
        .writeLock(ScriptManifest.of(sources()), LockFile.beside(sources().get(0)).orElseThrow());
    repository.publishText("a", "2", "");
    repository.publishVersions("a", "1", "2");
    Files.delete(folder.resolve("local/test/a/1/a-1.pom"));
    Files.delete(repository.folder.resolve("test/a/1/a-1.pom"));
    assertThat(described()).containsExactly("a:1 on line 2, direct, needs [] []");
    assertThat(messages)
        .last()
        .asString()
        .endsWith("warning - can't read the licence in the POM of test:a:1: it is missing");
  }

  private List<ScriptSource> sources() {
    return ScriptSource.readAll(Invocation.of(folder + "/main.scm"), false);
  }

  private List<String> described() throws ExitException {
    ScriptManifest manifest = ScriptManifest.of(sources());
    Dependencies maven = new Dependencies(resolver, machine, false, false);
    return JarUse.all(manifest, Libraries.NONE.plus(manifest, sources(), maven), maven).stream()
        .map(
            use ->
                "%s:%s on line %d, %sneeds %s %s"
                    .formatted(
                        use.coordinates().orElseThrow().artifact(),
                        use.coordinates().orElseThrow().version(),
                        use.cause().line(),
                        use.description().isDirect() ? "direct, " : "",
                        use.description().needs().stream().map(Coordinates::artifact).toList(),
                        use.description().licences()))
        .toList();
  }
}
