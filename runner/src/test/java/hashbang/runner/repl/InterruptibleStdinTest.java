package hashbang.runner.repl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import org.junit.jupiter.api.Test;

class InterruptibleStdinTest {
  @Test
  void readsLinesAndThenTheEnd() throws IOException {
    InterruptibleStdin stdin =
        new InterruptibleStdin(new ByteArrayInputStream("a\nb".getBytes(UTF_8)));
    assertThat(stdin.read(0, true)).isEqualTo('a');
    assertThat(stdin.readLine()).isEqualTo("a\n");
    assertThat(stdin.readLine()).isEqualTo("b");
    assertThat(stdin.readLine()).isEmpty();
  }

  @Test
  void aReadThatTimesOutOrIsInterruptedLosesNoInput() throws IOException {
    try (PipedOutputStream keys = new PipedOutputStream()) {
      InterruptibleStdin stdin = new InterruptibleStdin(new PipedInputStream(keys));
      assertThat(stdin.read(1, false)).isEqualTo(InterruptibleStdin.TIMED_OUT);
      Thread.currentThread().interrupt();
      assertThatThrownBy(stdin::read).isInstanceOf(InterruptedIOException.class);
      keys.write("a\n".getBytes(UTF_8));
      keys.flush();
      assertThat(stdin.readLine()).isEqualTo("a\n");
    }
  }
}
