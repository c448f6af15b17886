package hashbang.runner.host;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.MachineFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;

class FileStampTest extends MachineFixture {
  @Test
  void seesAFileComeAndGo() throws IOException {
    File file = folder.resolve("a").toFile();
    FileStamp missing = FileStamp.settled(file);
    assertThat(missing.isCurrent()).isTrue();
    file("a", "");
    FileStamp empty = FileStamp.of(file);
    assertThat(missing.isCurrent()).isFalse();
    assertThat(empty.isCurrent()).isTrue();
    Files.delete(file.toPath());
    assertThat(empty.isCurrent()).isFalse();
  }

  @Test
  void seesAnImmediateChangeThatKeepsTheSizeAndTheTime() throws IOException {
    Path file = Path.of(file("a", "0"));
    FileTime time = Files.getLastModifiedTime(file);
    for (int i = 1; i < 6; i++) {
      FileStamp stamp = FileStamp.settled(file.toFile());
      Files.setLastModifiedTime(Files.writeString(file, "" + i), time);
      assertThat(stamp.isCurrent()).isFalse();
    }
  }

  @Test
  void seesALinkTurnToATwin() throws IOException {
    Path one = Path.of(file("one", "a"));
    Path twin =
        Files.setLastModifiedTime(Path.of(file("twin", "b")), Files.getLastModifiedTime(one));
    Path link = Files.createSymbolicLink(folder.resolve("link"), one);
    FileStamp stamp = FileStamp.of(link.toFile());
    Files.delete(link);
    Files.createSymbolicLink(link, twin);
    assertThat(stamp.isCurrent()).isFalse();
  }

  @Test
  void readingIsNoChange() throws IOException {
    Path file = Path.of(file("a", "text"));
    FileStamp stamp = FileStamp.settled(file.toFile());
    Files.readString(file);
    assertThat(stamp.isCurrent()).isTrue();
  }
}
