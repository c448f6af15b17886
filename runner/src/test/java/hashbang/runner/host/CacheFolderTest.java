package hashbang.runner.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.runner.fixtures.MachineFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheFolderTest extends MachineFixture {
  private CacheFolder cache;

  @BeforeEach
  void open() {
    cache = machine.cache("test");
  }

  @Test
  void isWhereTheLauncherHasItsCache() {
    variables.put("HOME", "/home/a");
    variables.put("XDG_CACHE_HOME", "");
    assertThat(machine.cache("b").folder()).hasToString("/home/a/.cache/hashbang/b");
    variables.put("XDG_CACHE_HOME", "/c");
    assertThat(machine.cache("b").folder()).hasToString("/c/hashbang/b");
  }

  @Test
  void keepsTheLastEntryOfEachKey() throws IOException {
    String longKey = "\ud800é".repeat(40_000);
    assertThat(cache.read("a")).isEmpty();
    cache.write("a", new byte[] {1});
    cache.write(longKey, new byte[] {2});
    cache.write("a", new byte[] {3, 4});
    assertThat(entry("a")).containsExactly(3, 4);
    cache.remove("a");
    assertThat(cache.read("a")).isEmpty();
    assertThat(entry(longKey)).containsExactly(2);
  }

  @Test
  void twoKeysWithOneFileNameAreNotConfused() throws IOException {
    // These two words have the same CRC-32.
    cache.write("plumless", new byte[] {1});
    cache.write("buckeroo", new byte[] {2});
    assertThat(files()).hasSize(1);
    assertThat(cache.read("plumless")).isEmpty();
    assertThat(entry("buckeroo")).containsExactly(2);
  }

  @Test
  void anEntryThatIsCutShortOrChangedAnywhereIsMissing() throws IOException {
    cache.write("a", new byte[] {1, 2, 3});
    Path file = files()[0].toPath();
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      Files.write(file, Arrays.copyOf(whole, i));
      assertThat(cache.read("a")).as("cut at %d", i).isEmpty();
      byte[] changed = whole.clone();
      changed[i]++;
      Files.write(file, changed);
      assertThat(cache.read("a")).as("changed at %d", i).isEmpty();
    }
    Files.write(file, whole);
    assertThat(entry("a")).containsExactly(1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rwxr-x---", "rwx-w----", "rwx-----x"})
  void isUsedOnlyWhileItIsPrivate(String mode) throws IOException {
    cache.write("a", new byte[] {1});
    Path path = cache.folder().toPath();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rwx------");
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode));
    assertThat(cache.read("a")).isEmpty();
    assertThatThrownBy(() -> cache.write("b", new byte[0]))
        .hasMessage("other users have access to " + path);
    assertThat(files()).hasSize(1);
  }

  @Test
  void rootDoesNotUseAnotherUsersFolder() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a folder away");
    cache.write("a", new byte[] {1});
    Files.setAttribute(cache.folder().toPath(), "unix:uid", 4711);
    assertThat(cache.read("a")).isEmpty();
  }

  @Test
  void saysWhyItCannotKeepAnEntry() throws IOException {
    assertThatThrownBy(() -> cache.write("a", new byte[CacheFolder.MOST_ENTRY_BYTES + 1]))
        .hasMessageContaining("too large");
    file(".cache", "in the way");
    assertThatThrownBy(() -> cache.write("a", new byte[0]))
        .hasMessage(cache.folder() + " can't be written");
  }

  @Test
  void atFiveHundredFilesTheLeastRecentlyUsedHalfGoes() throws IOException {
    for (int i = 0; i < 500; i++) {
      cache.write("key " + i, new byte[] {1});
    }
    assertThat(files()).hasSize(500);
    ageAll();
    // Whichever half would go by name alone, some of these are in it.
    for (int i = 0; i < 50; i++) {
      entry("key " + i);
    }
    cache.write("new", new byte[] {2});
    assertThat(files()).hasSize(251);
    for (int i = 0; i < 50; i++) {
      assertThat(entry("key " + i)).containsExactly(1);
    }
    assertThat(entry("new")).containsExactly(2);
  }

  @Test
  void atSixtyFourMebibytesTheOldestGo() throws IOException {
    byte[] large = new byte[15 << 20];
    for (String key : List.of("a", "b", "c")) {
      cache.write(key, large);
    }
    ageAll();
    cache.write("d", large);
    assertThat(files()).hasSize(4);
    cache.write("e", large);
    assertThat(Stream.of("a", "b", "c", "d", "e").filter(key -> cache.read(key).isPresent()))
        .containsExactly("d", "e");
  }

  private void ageAll() throws IOException {
    for (File file : files()) {
      Files.setLastModifiedTime(file.toPath(), FileTime.fromMillis(1000));
    }
  }

  private byte[] entry(String key) throws IOException {
    return cache.read(key).orElseThrow().readAllBytes();
  }

  private File[] files() {
    return cache.folder().listFiles();
  }
}
