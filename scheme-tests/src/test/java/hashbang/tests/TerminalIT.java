package hashbang.tests;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The command on a pseudo-terminal, which util-linux's {@code script} provides. */
class TerminalIT extends SandboxTest {
  private final StringBuffer screen = new StringBuffer();
  private Process terminal;

  @BeforeEach
  void needsScript() throws IOException {
    assumeTrue(
        box.shell("script --version").out().contains("util-linux"),
        "util-linux's script is not installed");
  }

  @Test
  void aDirectiveBringsThePromptAndReachesAHookOnce() throws Exception {
    terminal =
        box.builder("script", "-qfec", "stty cols 200 rows 50; hashbang", "/dev/null")
            .redirectErrorStream(true)
            .start();
    try {
      type("", "kawa:1|");
      type("#! at once\r", "kawa:2|");
      type("(import (srfi 220))\r", "kawa:3|");
      type(
          "(add-line-directive-hook! (lambda (d) (format #t \"<~a>~%\" (line-directive-text d))))\r",
          "kawa:4|");
      type("(list\r", ".5|");
      type("#! inside\r", ".6|");
      type("(string-len\t", "gth");
      type("#!```\r", ".7|");
      type("abc\r", ".8|");
      type("!```))\r", "kawa:9|");
      type("(exit)\r", "");
      assertThat(terminal.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(screen.toString()).containsOnlyOnce("<inside>").contains("(3)");
    } finally {
      terminal.descendants().forEach(ProcessHandle::destroyForcibly);
      terminal.destroyForcibly();
    }
  }

  @Test
  void theSummaryHasColourOnlyOnATerminalWithoutNoColor() throws IOException {
    box.file("a.scm", "1");
    assertThat(box.shell("script -qec 'hashbang licenses .' /dev/null").out()).contains("\033[31m");
    assertThat(box.shell("NO_COLOR=1 script -qec 'hashbang licenses .' /dev/null").out())
        .contains("1 error")
        .doesNotContain("\033[31m");
    assertThat(box.shell("script -qec 'hashbang licenses . | cat' /dev/null").out())
        .contains("1 error")
        .doesNotContain("\033[31m");
  }

  /** Types {@code keys}, and waits until {@code awaited} has been shown after them. */
  private void type(String keys, String awaited) throws Exception {
    int from = screen.length();
    terminal.getOutputStream().write(keys.getBytes(UTF_8));
    terminal.getOutputStream().flush();
    InputStream shown = terminal.getInputStream();
    for (int waits = 0; screen.indexOf(awaited, from) < 0; waits++) {
      assertThat(waits).as("waiting for %s in %s", awaited, screen).isLessThan(6000);
      Thread.sleep(10);
      screen.append(new String(shown.readNBytes(shown.available()), ISO_8859_1));
    }
  }
}
