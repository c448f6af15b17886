package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import org.junit.jupiter.api.Test;

class LockIT extends RepositoryFixture {
  @Test
  void aLockedRunNeedsOnlyJarsAndThenLoadsNoResolverOrDigest() throws Exception {
    repository.publishText("zed", "1", needs("base"));
    repository.publishText("base", "1", "");
    repository.publishVersions("zed", "1");
    script("zed:[1,)");
    assertThat(jars("--lock")).isEqualTo("main.scm.lock: 2 jars");
    box.shell("rm -r local; find remote -name '*.pom*' -delete -o -name '*.xml*' -delete").clean();
    assertThat(jars("-J-Xlog:class+load:file=first.log")).isEqualTo("zed-1 base-1");
    box.shell("rm -r remote").clean();
    assertThat(jars("-J-Xlog:class+load:file=warm.log")).isEqualTo("zed-1 base-1");
    // The first log shows that these are the names to look for.
    String[] costly = {"aether", "java.security.DigestInputStream"};
    assertThat(box.folder.resolve("first.log")).content().contains(costly);
    assertThat(box.folder.resolve("warm.log"))
        .content()
        .contains("kawa.repl")
        .doesNotContain(costly);
  }

  @Test
  void theOptionWithoutAScriptIsAMisuse() throws Exception {
    Sandbox.Result result = box.hashbang("--lock");
    assertThat(result.refusal()).contains("script file");
    assertThat(result.status()).isEqualTo(2);
  }
}
