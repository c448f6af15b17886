package hashbang.runner.deps;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static hashbang.tests.fixtures.LoopbackRepository.pathOf;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.ResolverFixture;
import hashbang.tests.fixtures.LoopbackRepository;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** When a class path is kept, and when it is worked out again. */
class ClassPathCacheTest extends ResolverFixture {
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
    assertThat(warning("other-1 top-1 bad-1")).isEqualTo(first);
    assertThat(resolutions).hasValue(1);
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

  @ParameterizedTest
  @ValueSource(strings = {"top:1", "base:1-SNAPSHOT"})
  void aSnapshotThatIsInstalledAgainCountsAtOnce(String dependency) throws Exception {
    try (LoopbackRepository local = new LoopbackRepository(folder.resolve("local"))) {
      local.publishText("top", "1", needs("base:1-SNAPSHOT"));
      local.publishText("base", "1-SNAPSHOT", "");
      local.publishText("extra", "1", "");
      script(dependency);
      assertThat(jars()).endsWith("base-1-SNAPSHOT");
      assertThat(jars()).endsWith("base-1-SNAPSHOT");
      assertThat(resolutions).hasValue(1);
      local.publishPom("base", "1-SNAPSHOT", needs("extra"));
      assertThat(jars()).endsWith("base-1-SNAPSHOT extra-1");
    }
  }

  @Test
  void aParentThatIsInstalledAgainCountsAtOnce() throws Exception {
    try (LoopbackRepository local = new LoopbackRepository(folder.resolve("local"))) {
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
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(resolutions).hasValue(1);
    try (LoopbackRepository local = new LoopbackRepository(folder.resolve("local"))) {
      local.publishText("base", "2", "");
    }
    file("local/test/base/maven-metadata-local.xml", LoopbackRepository.versionList("2"));
    assertThat(jars()).isEqualTo("top-1 base-2");
  }

  @Test
  void refreshAsksAgainTheSameDay() throws Exception {
    repository.publishText("zed", "1", "");
    repository.publishVersions("zed", "1");
    script("zed:[1,)");
    assertThat(jars()).isEqualTo("zed-1");
    repository.publishText("zed", "2", "");
    repository.publishVersions("zed", "1", "2");
    assertThat(jars()).isEqualTo("zed-1");
    assertThat(jars("--refresh")).isEqualTo("zed-2");
    assertThat(jars()).isEqualTo("zed-2");
    assertThat(resolutions).hasValue(2);
  }

  @Test
  void aDeletedJarIsDownloadedAgain() throws Exception {
    resolveOnce();
    Files.delete(folder.resolve("local/" + pathOf("base", "jar")));
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(messages).containsExactly("hashbang: downloading base-1.jar");
  }

  @Test
  void aDamagedEntryIsReplaced() throws Exception {
    File[] entries = resolveOnce().toFile().listFiles();
    assertThat(entries).hasSize(1);
    // The entry can still be parsed, and has the right length.
    Path entry = entries[0].toPath();
    String text = Files.readString(entry, ISO_8859_1);
    int last = text.lastIndexOf("base-1.jar");
    Files.writeString(entry, text.substring(0, last) + "x" + text.substring(last + 1), ISO_8859_1);
    assertThat(jars("--offline")).isEqualTo("top-1 base-1");
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(resolutions).hasValue(2);
  }

  @Test
  void aFolderThatOthersCanEnterIsNotTrusted() throws Exception {
    Path cache = resolveOnce();
    Files.setPosixFilePermissions(cache, PosixFilePermissions.fromString("rwxrwxrwx"));
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(resolutions).hasValue(2);
  }

  @Test
  void theFolderDoesNotGrowWithoutEnd() throws Exception {
    File cache = resolveOnce().toFile();
    for (int i = 0; i < 500; i++) {
      Files.createFile(cache.toPath().resolve("old" + i));
    }
    script("base:1");
    assertThat(jars()).isEqualTo("base-1");
    assertThat(cache.list()).hasSizeLessThan(500);
  }

  @Test
  void anotherJavaVersionHasItsOwnEntry() throws Exception {
    resolveOnce();
    String usual = (String) properties.setProperty("java.version", "99");
    jars();
    properties.setProperty("java.version", usual);
    jars();
    assertThat(resolutions).hasValue(2);
  }

  /** Runs a script twice, of which the second run must use the cache. Returns its folder. */
  private Path resolveOnce() throws Exception {
    repository.publishText("top", "1", needs("base"));
    repository.publishText("base", "1", "");
    script("top:1");
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(jars()).isEqualTo("top-1 base-1");
    assertThat(resolutions).hasValue(1);
    return folder.resolve(".cache/hashbang/resolved");
  }
}
