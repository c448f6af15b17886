package hashbang.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;

/** A shell command on a pseudo-terminal, which util-linux's {@code script} provides. */
final class Terminal implements AutoCloseable {
  static final String CTRL_C = "\003";
  static final String CTRL_D = "\004";
  static final String UP = "\033OA";

  private static final long PATIENCE_SECONDS = 120;

  private final Process process;
  private final StringBuilder screen = new StringBuilder();

  /** The end of the text that was last awaited. */
  private int seen;

  /** Starts {@code command}, with the REPL's history in the sandbox's {@code state} folder. */
  Terminal(Sandbox box, String command) throws IOException {
    assumeAvailable(box);
    String sized = "stty cols 200 rows 50; " + command;
    // A build that a shell has put in the background ignores Ctrl-C, and so would its children.
    ProcessBuilder builder =
        box.builder("env", "--default-signal=INT", "script", "-qfec", sized, "/dev/null");
    builder.environment().put("SHELL", "bash");
    builder.environment().put("XDG_STATE_HOME", box.folder.resolve("state").toString());
    process = builder.redirectErrorStream(true).start();
  }

  static void assumeAvailable(Sandbox box) throws IOException {
    assumeTrue(
        box.shell("script --version").out().contains("util-linux"),
        "util-linux's script is not installed");
  }

  /** Sends {@code keys} all at once. Enter is {@code \r}. */
  Terminal type(String keys) throws IOException {
    process.getOutputStream().write(keys.getBytes(UTF_8));
    process.getOutputStream().flush();
    return this;
  }

  /** Waits until {@code text} is shown after what was last awaited. What is typed is shown too. */
  Terminal await(String text) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    InputStream shown = process.getInputStream();
    int from = seen;
    while (screen.indexOf(text, from) < 0) {
      from = Math.max(seen, screen.length() - text.length());
      boolean hope = process.isAlive() && System.nanoTime() < deadline;
      byte[] more = shown.readNBytes(shown.available());
      screen.append(new String(more, ISO_8859_1));
      if (!hope && screen.indexOf(text, from) < 0) {
        throw new AssertionError(
            "no " + text + " after " + screen.substring(Math.max(0, screen.length() - 4000)));
      } else if (more.length == 0) {
        Thread.sleep(10);
      }
    }
    seen = screen.indexOf(text, from) + text.length();
    return this;
  }

  /** Waits for the command to end, and returns its status. */
  int status() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("it ended").isTrue();
    screen.append(new String(process.getInputStream().readAllBytes(), ISO_8859_1));
    return process.exitValue();
  }

  /** All that has been shown so far, a character for each byte. */
  String screen() {
    return screen.toString();
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }
}
