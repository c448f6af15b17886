package hashbang.runner.repl;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.MachineFixture;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HistoryFileTest extends MachineFixture {
  /** Users have such files: UTF-8, an entry to a line, and CR for a line end within an entry. */
  @Test
  void readsAndExtendsAFileInTheReleasedFormat() throws IOException {
    String released = "(list 'a 1)\n(define (f)\r\t\"é\\n\")\n#! note\n";
    Path file = Files.writeString(folder.resolve("history"), released);
    HistoryFile history = open(folder);
    assertThat(history.load())
        .containsExactly("(list 'a 1)", "(define (f)\n\t\"é\\n\")", "#! note");
    history.append("(λ\n2)");
    assertThat(Files.readString(file)).isEqualTo(released + "(λ\r2)\n");
  }

  /** A zip file stands in for Windows, whose files have no POSIX permissions either. */
  @Test
  void needsNoPosixPermissions() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", true))) {
      new HistoryFile(zip, "/state", machine.messages()).append("a");
      assertThat(messages).isEmpty();
      assertThat(zip.getPath("/state/history")).hasContent("a");
    }
  }

  @Test
  void isPrivateAndSharedByTwoSessions() throws IOException {
    Path state = folder.resolve("state/hashbang");
    HistoryFile one = open(state);
    HistoryFile two = open(state);
    assertThat(one.load()).isEmpty();
    assertThat(two.load()).isEmpty();
    one.append("a");
    two.append("b");
    two.append(" ");
    one.append("c");
    assertThat(open(state).load()).containsExactly("a", "b", "c");
    assertThat(mode(state.resolve("history"))).isEqualTo("rw-------");
    assertThat(mode(state)).isEqualTo("rwx------");
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1999, 1999", "2000, 1000"})
  void loadsTheNewestThousandAndIsCutDownAtTwiceThat(int written, int kept) throws IOException {
    List<String> entries = IntStream.range(0, written).mapToObj(i -> "(- " + i + ")").toList();
    Path file = Files.write(folder.resolve("history"), entries);
    assertThat(open(folder).load()).isEqualTo(entries.subList(written - 1000, written));
    assertThat(Files.readAllLines(file)).isEqualTo(entries.subList(written - kept, written));
    assertThat(mode(file)).isEqualTo("rw-------");
  }

  @Test
  void aFileThatCannotBeKeptGetsOneWarning() throws IOException {
    Path state = Files.writeString(folder.resolve("state"), "a file in the folder's place");
    HistoryFile history = open(state);
    assertThat(history.load()).isEmpty();
    history.append("a");
    assertThat(messages)
        .containsExactly(
            "hashbang: warning: history can't be kept in %s: %1$s is not a folder"
                .formatted(state));
  }

  @ParameterizedTest
  @CsvSource({
    "/state, /home, /state/hashbang",
    "'', /home, /home/.local/state/hashbang",
    "relative, /home, /home/.local/state/hashbang",
    "'', '', /user/.local/state/hashbang"
  })
  void itsFolderFollowsTheXdgRules(String state, String home, String expected) {
    variables.putAll(Map.of("XDG_STATE_HOME", state, "HOME", home));
    properties.setProperty("user.home", "/user");
    assertThat(HistoryFile.folder(machine)).isEqualTo(expected);
  }

  private HistoryFile open(Path place) {
    return new HistoryFile(FileSystems.getDefault(), place.toString(), machine.messages());
  }

  private static String mode(Path path) throws IOException {
    return PosixFilePermissions.toString(Files.getPosixFilePermissions(path));
  }
}
