package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.LoopbackRepository;
import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The lock, and the other options that work on a manifest. */
class LockIT extends RepositoryFixture {
  private static final String LOCK = "main.scm.lock";
  private static final String REMEDY = "run 'hashbang --lock main.scm'";

  @BeforeEach
  void publish() throws Exception {
    repository.publishText("zed", "1", needs("base"));
    repository.publishText("base", "1", "");
    repository.publishVersions("zed", "1");
    script("zed:[1,)");
  }

  @Test
  void isSortedTextThatKeepsTheOrder() throws Exception {
    assertThat(jars("--lock")).isEqualTo("main.scm.lock: 2 jars");
    assertThat(text(LOCK).lines().toList())
        .isSorted()
        .startsWith(
            "hashbang-lock 1",
            "jar test:base:jar:1 2 sha256:" + sum("base"),
            "jar test:zed:jar:1 1 sha256:" + sum("zed"),
            "manifest dependencies test:zed:[1,) 1")
        .endsWith("total 2");
    box.file(LOCK, text(LOCK).replace("\n", "\r\n"));
    assertThat(jars()).isEqualTo("zed-1 base-1");
  }

  @Test
  void holdsARangeUntilItIsWrittenAgain() throws Exception {
    jars("--lock");
    repository.publishText("zed", "2", "");
    repository.publishVersions("zed", "1", "2");
    assertThat(jars("--refresh")).isEqualTo("zed-1 base-1");
    assertThat(jars("--refresh", "--tree"))
        .isEqualTo("main.scm\n  test:zed:1 (from [1,))\n    test:base:1");
    jars("--refresh", "--lock");
    assertThat(jars()).isEqualTo("zed-2");
  }

  @Test
  void refreshAsksAgainTheSameDay() throws Exception {
    assertThat(jars()).isEqualTo("zed-1 base-1");
    repository.publishText("zed", "2", "");
    repository.publishVersions("zed", "1", "2");
    assertThat(jars()).isEqualTo("zed-1 base-1");
    assertThat(jars("--refresh")).isEqualTo("zed-2");
    assertThat(jars()).isEqualTo("zed-2");
  }

  @Test
  void downloadsOnlyJarsAndThenLoadsNoResolverOrDigest() throws Exception {
    jars("--lock");
    box.shell("rm -r local; find remote -name '*.pom*' -delete -o -name '*.xml*' -delete").clean();
    assertThat(failure("--offline"))
        .startsWith(LOCK + ":3:1: can't get test:zed")
        .contains("--offline");
    assertThat(jars()).isEqualTo("zed-1 base-1");
    jars();
    jars("-J-Xlog:class+load:file=classes.log");
    assertThat(text("classes.log"))
        .contains("ClassPathCache")
        .doesNotContain("aether", "lock.Sha256");
  }

  @Test
  void holdsOneBuildOfASnapshot() throws Exception {
    publishBuild(1);
    script("snap:1-SNAPSHOT");
    jars("--lock");
    assertThat(text(LOCK)).contains("jar test:snap:jar:1-20240101.000000-1 1 ");
    publishBuild(2);
    box.shell("rm -r local").clean();
    assertThat(jars("--refresh")).isEqualTo("snap-1-20240101.000000-1");
    jars("--refresh", "--lock");
    assertThat(jars()).isEqualTo("snap-1-20240101.000000-2");
  }

  @Test
  void refusesAJarThatChangedUnderItsOldSizeAndTime() throws Exception {
    jars("--lock");
    jars();
    box.shell(
            "j=local/test/base/1/base-1.jar; touch -r $j then;"
                + " printf X | dd of=$j bs=1 seek=11 conv=notrunc 2>/dev/null; touch -r then $j")
        .clean();
    assertThat(failure()).startsWith(LOCK + ":2:1: ").contains("base-1.jar differs", REMEDY);
    box.shell("rm local/test/base/1/base-1.jar").clean();
    assertThat(jars()).isEqualTo("zed-1 base-1");
  }

  @Test
  void refusesAChangedManifestButNotANewLayout() throws Exception {
    jars("--lock");
    String script = text("main.scm");
    box.file("main.scm", "; why\n\n" + script.replace("dependencies: ", "dependencies:    "));
    assertThat(jars()).isEqualTo("zed-1 base-1");
    for (String changed :
        List.of(
            script.replace("[1,)", "1"),
            "#! exclusions: test:base\n" + script,
            script.replaceAll("#! dep.*", ""),
            "(display 1)")) {
      box.file("main.scm", changed);
      assertThat(failure()).contains(LOCK, "the manifest has changed", REMEDY);
    }
  }

  @Test
  void refusesALockThatItCannotTrust() throws Exception {
    jars("--lock");
    String lock = text(LOCK);
    Map<String, String> reasons =
        Map.of(
            "",
            "is empty",
            lock.substring(0, lock.indexOf("total")),
            "ends before its total",
            lock.replaceFirst("jar test:base.*\n", ""),
            "total is 2, but it lists 1",
            lock.replace("test:base:jar:1 ", "test:base:jar:../1 "),
            "not a jar's coordinates",
            lock.replace("\njar test:zed", "\n<<<<<<< HEAD\njar test:zed"),
            ":3:1: this lock has a merge");
    for (Map.Entry<String, String> damaged : reasons.entrySet()) {
      box.file(LOCK, damaged.getKey());
      assertThat(failure()).startsWith(LOCK).contains(damaged.getValue(), REMEDY);
    }
    jars("--lock");
    assertThat(text(LOCK)).isEqualTo(lock);
    box.file(LOCK, "hashbang-lock 2\nanything\n");
    assertThat(failure()).contains("format version 2", "upgrade Hashbang");
    assertThat(failure("--lock")).contains("format version 2");
  }

  @Test
  void isBesideTheRealScript() throws Exception {
    box.shell("mkdir real; mv main.scm real/tool.scm; ln -s real/tool.scm main.scm").clean();
    assertThat(jars("--lock")).endsWith("real/tool.scm.lock: 2 jars");
    box.file("real/tool.scm.lock", "x");
    assertThat(failure()).contains("real/tool.scm.lock:1:1: this lock is damaged");
  }

  @Test
  void aScriptWithNoDependenciesMayUseTheNameItself() throws Exception {
    box.file("main.scm", "(display 1)").file(LOCK, "4711\n");
    assertThat(jars()).isEqualTo("1");
  }

  @Test
  void theTreeShowsTheVersionsThatLost() throws Exception {
    repository.publishText("base", "2", "");
    script("zed:1", "base:2");
    assertThat(jars("--tree"))
        .isEqualTo("main.scm\n  test:zed:1\n    test:base:1 (lost to 2)\n  test:base:2");
  }

  @Test
  void eachOptionNeedsAScriptFile() throws Exception {
    for (String arguments : List.of("--lock", "--tree -e 1", "--print-class-path absent.scm")) {
      Sandbox.Result result = box.shell("hashbang " + arguments);
      assertThat(result.refusal()).contains("script file");
      assertThat(result.status()).isEqualTo(2);
    }
  }

  private void publishBuild(int build) throws Exception {
    repository.publishText("snap", "1-20240101.000000-" + build, "");
    box.shell("cd remote/test/snap; mkdir -p 1-SNAPSHOT; mv 1-2024*/* 1-SNAPSHOT").clean();
    box.file(
        "remote/test/snap/1-SNAPSHOT/maven-metadata.xml",
        """
        <metadata><versioning><lastUpdated>2024010100000%d</lastUpdated>
        <snapshot><timestamp>20240101.000000</timestamp><buildNumber>%1$d</buildNumber></snapshot>
        </versioning></metadata>
        """
            .formatted(build));
    box.shell(
            "cd remote/test/snap/1-SNAPSHOT; sha1sum <maven-metadata.xml | cut -c1-40 >maven-metadata.xml.sha1")
        .clean();
  }

  private String text(String name) throws IOException {
    return Files.readString(box.folder.resolve(name));
  }

  private String sum(String name) throws IOException {
    Path jar = repository.folder.resolve(LoopbackRepository.pathOf(name, "jar"));
    return box.run("sha256sum", jar.toString()).clean().substring(0, 64);
  }
}
