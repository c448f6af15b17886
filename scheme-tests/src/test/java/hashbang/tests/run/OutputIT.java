package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Output that can't be written ends a run, and an exported jar. */
class OutputIT extends SandboxFixture {
  @ParameterizedTest
  @ValueSource(strings = {"hashbang a.scm", "java -jar a.jar"})
  void aFullDiskIsAnErrorAndAClosedPipeEndsQuietly(String command) throws IOException {
    String program =
        """
        (define log (open-output-file "log")) (display "kept" log)
        ((java.io.File "temporary"):deleteOnExit)
        (display "result")
        (do () ((null? (cdr (command-line)))) (try-catch (newline) (e java.lang.Throwable #f)))
        """;
    box.file("a.scm", program);
    if (command.endsWith(".jar")) {
      assertThat(box.hashbang("--export", "a.jar", "a.scm").status()).isZero();
    }
    for (String endless : List.of("", " endless")) {
      assertThat(box.shell(command + endless + " >/dev/full"))
          .isEqualTo(
              new Sandbox.Result(
                  1, "", "hashbang: can't write to standard output: No space left on device\n"));
    }
    assertThat(box.shell(command + " endless >&-").err()).hasLineCount(1);
    String piped =
        "rm log; touch temporary; " + command + " endless | head -1; echo $PIPESTATUS; cat log";
    assertThat(box.shell(piped).clean()).isEqualTo("result\n141\nkept");
    assertThat(box.folder.resolve("temporary")).doesNotExist();
  }
}
