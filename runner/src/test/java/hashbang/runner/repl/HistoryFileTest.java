package hashbang.runner.repl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
  @TempDir Path folder;

  /** Users have such files: UTF-8, an entry to a line, and CR for a line end within an entry. */
  @Test
  void readsAndExtendsAFileInTheReleasedFormat() throws IOException {
    String released = "(list 'a 1)\n(define (f)\r\t\"é\\n\")\n#! note\n";
    Path file = Files.writeString(folder.resolve("history"), released);
    HistoryFile history = new HistoryFile(folder.toString());
    assertThat(history.load())
        .containsExactly("(list 'a 1)", "(define (f)\n\t\"é\\n\")", "#! note");
    history.append("(λ\n2)");
    assertThat(Files.readString(file)).isEqualTo(released + "(λ\r2)\n");
  }
}
