package hashbang.runner.host;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import hashbang.runner.fixtures.MachineFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AtomicWriteTest extends MachineFixture {
  @Test
  void theOldFileStaysUntilTheNewOneIsWhole() throws IOException {
    File file = new File(file("a", "old"));
    AtomicWrite.durably(
        file,
        out -> {
          out.write("new".getBytes(UTF_8));
          assertThat(file).hasContent("old");
        });
    assertThat(file).hasContent("new");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNoDraft() throws IOException {
    File file = new File(file("a", "old"));
    AtomicWrite.Body failing =
        out -> {
          out.write(1);
          throw new IOException("the disk is full");
        };
    assertThatThrownBy(() -> AtomicWrite.durably(file, failing)).hasMessage("the disk is full");
    assertThatThrownBy(() -> AtomicWrite.privately(file, failing)).hasMessage("the disk is full");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void aFolderInTheWayLeavesNoDraft() throws IOException {
    File inTheWay = new File(file("a/b", "")).getParentFile();
    assertThrows(IOException.class, () -> AtomicWrite.durably(inTheWay, out -> out.write(1)));
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void onlyAPrivateFileIsHiddenFromOthers() throws IOException {
    Path file = Path.of(file("a", ""));
    Set<?> usual = Files.getPosixFilePermissions(file);
    AtomicWrite.privately(file.toFile(), out -> out.write(1));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .matches("rw--..-..");
    AtomicWrite.durably(file.toFile(), out -> out.write(1));
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(usual);
  }
}
