package hashbang.runner;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static hashbang.tests.fixtures.LoopbackRepository.pathOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import hashbang.runner.args.Invocation;
import hashbang.runner.fixtures.ResolverFixture;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The lock, and the other options that work on a manifest. */
class ManifestCommandsTest extends ResolverFixture {
  private static final String LOCK = "main.scm.lock";
  private static final String REMEDY = "run 'hashbang --lock main.scm'";

  @Override
  protected String obey(Invocation invocation, Machine fresh) throws ExitException, IOException {
    if (!ManifestCommands.areAskedFor(invocation)) {
      return super.obey(invocation, fresh);
    }
    List<String> lines = new ArrayList<>();
    ManifestCommands.run(invocation, fresh, resolver, lines::add);
    return String.join("\n", lines);
  }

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
    file(LOCK, text(LOCK).replace("\n", "\r\n"));
    assertThat(jars()).isEqualTo("zed-1 base-1");
  }

  @Test
  void lockingAgainMovesNoRangeOrSnapshotEvenWithANewDependencyOrADamagedLock() throws Exception {
    repository.publishText("zed", "1", needs("base:[1,)"));
    repository.publishVersions("base", "1");
    publishBuild(1);
    script("zed:[1,)", "snap:1-SNAPSHOT");
    jars("--lock");
    String locked = jars();
    for (String name : List.of("zed", "base")) {
      repository.publishText(name, "2", needs("base:[1,)"));
      repository.publishVersions(name, "1", "2");
    }
    publishBuild(2);
    loseLocalRepository();
    repository.publishText("new", "1", "");
    script("new:1", "zed:[1,)", "snap:1-SNAPSHOT");
    file(LOCK, text(LOCK) + "=======\n");
    jars("--lock");
    assertThat(jars()).isEqualTo("new-1 " + locked).contains("zed-1 base-1").endsWith("-1");
    script("zed:[2,)", "snap:1-SNAPSHOT");
    jars("--lock");
    assertThat(jars()).isEqualTo("zed-2 base-1 snap-1-20240101.000000-1");
    jars("--refresh", "--lock");
    assertThat(jars()).isEqualTo("zed-2 base-2 snap-1-20240101.000000-2");
  }

  @Test
  void aLockedVersionThatANewDependencyRulesOutNeedsARefresh() throws Exception {
    repository.publishText("base", "2", "");
    repository.publishText("base", "0", "");
    repository.publishVersions("base", "0", "1", "2");
    repository.publishText("wide", "1", needs("base:[1,3)"));
    repository.publishText("narrow", "1", needs("base:[0,2)"));
    script("wide:1");
    jars("--lock");
    script("wide:1", "narrow:1");
    assertThat(failure("--lock")).contains("conflict", "only --refresh --lock moves");
    jars("--refresh", "--lock");
    assertThat(jars()).contains("base-1");
  }

  @Test
  void aLockedSnapshotIsNoRelease() throws Exception {
    publishBuild(1);
    script("snap:1-SNAPSHOT");
    jars("--lock");
    script("snap:RELEASE");
    assertThat(failure("--lock")).contains("RELEASE");
  }

  @Test
  void aLockThatIsALinkStaysOneAndMustLeadSomewhere() throws Exception {
    Files.createSymbolicLink(folder.resolve(LOCK), folder.resolve("shared.lock"));
    assertThat(failure())
        .contains("main.scm.lock:1:1: can't read this lock: it is a link that leads nowhere");
    assertThat(failure("--lock")).endsWith("or remove it");
    file("shared.lock", "");
    jars("--lock");
    assertThat(text("shared.lock")).endsWith("total 2\n");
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
  void downloadsOnlyJarsAndThenNeedsNoResolver() throws Exception {
    jars("--lock");
    loseLocalRepository();
    assertThat(failure("--offline"))
        .startsWith(LOCK + ":3:1: can't get test:zed")
        .contains("--offline");
    List<String> asked = new CopyOnWriteArrayList<>();
    repository.misbehave(exchange -> !asked.add(exchange.getRequestURI().getPath()));
    resolutions.set(0);
    assertThat(jars()).isEqualTo("zed-1 base-1");
    assertThat(jars()).isEqualTo("zed-1 base-1");
    assertThat(asked).hasSize(4).allMatch(path -> path.matches(".*\\.jar(\\.sha1)?"));
    assertThat(resolutions).hasValue(1);
  }

  @Test
  void holdsOneBuildOfASnapshot() throws Exception {
    publishBuild(1);
    script("snap:1-SNAPSHOT");
    jars("--lock");
    assertThat(text(LOCK)).contains("jar test:snap:jar:1-20240101.000000-1 1 ");
    publishBuild(2);
    loseLocalRepository();
    assertThat(jars("--refresh")).isEqualTo("snap-1-20240101.000000-1");
    jars("--refresh", "--lock");
    assertThat(jars()).isEqualTo("snap-1-20240101.000000-2");
  }

  @Test
  void refusesAJarThatChangedUnderItsOldSizeAndTime() throws Exception {
    jars("--lock");
    jars();
    Path jar = folder.resolve("local/" + pathOf("base", "jar"));
    FileTime time = Files.getLastModifiedTime(jar);
    byte[] bytes = Files.readAllBytes(jar);
    bytes[11]++;
    Files.setLastModifiedTime(Files.write(jar, bytes), time);
    assertThat(failure()).startsWith(LOCK + ":2:1: ").contains("base-1.jar differs", REMEDY);
    Files.delete(jar);
    assertThat(jars()).isEqualTo("zed-1 base-1");
  }

  @Test
  void refusesAChangedManifestButNotANewLayout() throws Exception {
    jars("--lock");
    String script = text("main.scm");
    file("main.scm", "; why\n\n" + script.replace("dependencies: ", "dependencies:    "));
    assertThat(jars()).isEqualTo("zed-1 base-1");
    for (String changed :
        List.of(
            script.replace("[1,)", "1"),
            "#! exclusions: test:base\n" + script,
            script.replaceAll("#! dep.*", ""),
            "(display 1)")) {
      file("main.scm", changed);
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
      file(LOCK, damaged.getKey());
      assertThat(failure()).startsWith(LOCK).contains(damaged.getValue(), REMEDY);
    }
    jars("--lock");
    assertThat(text(LOCK)).isEqualTo(lock);
    file(LOCK, "hashbang-lock 2\nanything\n");
    assertThat(failure()).contains("format version 2", "upgrade Hashbang");
    assertThat(failure("--lock")).contains("format version 2");
  }

  @Test
  void isBesideTheRealScript() throws Exception {
    file("real/tool.scm", text("main.scm"));
    Files.delete(folder.resolve("main.scm"));
    Files.createSymbolicLink(folder.resolve("main.scm"), Path.of("real/tool.scm"));
    assertThat(jars("--lock")).endsWith("real/tool.scm.lock: 2 jars");
    file("real/tool.scm.lock", "x");
    assertThat(failure()).contains("real/tool.scm.lock:1:1: this lock is damaged");
  }

  @Test
  void aScriptWithNoDependenciesMayUseTheNameItself() throws Exception {
    file("main.scm", "(display 1)");
    file(LOCK, "4711\n");
    assertThat(jars()).isEmpty();
  }

  @Test
  void theTreeShowsTheVersionsThatLost() throws Exception {
    repository.publishText("base", "2", "");
    script("zed:1", "base:2");
    assertThat(jars("--tree"))
        .isEqualTo("main.scm\n  test:zed:1\n    test:base:1 (lost to 2)\n  test:base:2");
  }

  @Test
  void bomsGiveVersionsAtAnyDepthAndTheFirstWins() throws Exception {
    repository.publishBom("first", "app:2", "base:3");
    repository.publishBom("second", "app:1", "base:1", "other:2");
    repository.publishText("app", "2", needs("base:1"));
    repository.publishText("base", "3", "");
    repository.publishText("other", "1", "");
    script("app", "other:1");
    prepend("#! boms: test:first:1 test:second:1");
    assertThat(jars()).isEqualTo("app-2 base-3 other-1");
    assertThat(jars("--tree")).contains("\n    test:base:3 (managed from 1)\n");
  }

  @Test
  void thePrintedClassPathHasHashbangAndThenTheLibraries() throws Exception {
    properties.setProperty("hashbang.lib", folder + "/lib");
    assertThat(jars("--print-class-path").split(":", -1))
        .contains("lib/hashbang-srfi.jar")
        .endsWith(
            "lib/kawa.jar", "local/" + pathOf("zed", "jar"), "local/" + pathOf("base", "jar"));
  }

  @ParameterizedTest
  @CsvSource({
    "--lock, needs one script file",
    "--tree -e 1, needs one script file",
    "--print-class-path absent.scm, needs a script file",
    "--lock -f -, needs a script file",
    "--lock MAIN more, nothing after it",
    "--lock --export a.jar MAIN, can't be given together"
  })
  void eachOptionNeedsOneScriptFile(String arguments, String reason) {
    String[] words = arguments.replace("MAIN", folder + "/main.scm").split(" ", -1);
    ExitException end =
        assertThrows(ExitException.class, () -> obey(Invocation.of(words), machine));
    assertThat(end).hasMessageContaining(reason);
    assertThat(end.status()).isEqualTo(2);
  }

  private void publishBuild(int build) throws Exception {
    String version = "1-20240101.000000-" + build;
    repository.publishText("snap", version, "");
    for (String name : List.of("snap-" + version + ".jar", "snap-" + version + ".pom")) {
      Path built = repository.folder.resolve("test/snap/" + version + "/" + name);
      repository.store("test/snap/1-SNAPSHOT/" + name, Files.readAllBytes(built));
    }
    repository.store(
        "test/snap/1-SNAPSHOT/maven-metadata.xml",
        """
        <metadata><versioning><lastUpdated>2024010100000%d</lastUpdated>
        <snapshot><timestamp>20240101.000000</timestamp><buildNumber>%1$d</buildNumber></snapshot>
        </versioning></metadata>
        """
            .formatted(build)
            .getBytes(UTF_8));
  }

  private void loseLocalRepository() throws IOException {
    Files.move(folder.resolve("local"), folder.resolve("lost"));
  }

  private String sum(String name) throws Exception {
    byte[] jar = Files.readAllBytes(repository.folder.resolve(pathOf(name, "jar")));
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(jar));
  }
}
