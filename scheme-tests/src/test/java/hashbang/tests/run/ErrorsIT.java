package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way by which an error reaches the user. */
class ErrorsIT extends SandboxFixture {
  @ParameterizedTest
  @ValueSource(strings = {"a.scm", "-f a.scm", "-e \"$(cat a.scm)\"", "<a.scm"})
  void theTwoFormsDifferOnlyOnStandardError(String how) throws IOException {
    box.file("a.scm", "(define (f x) (car x))\n(display 1)\n(display (f (length '(1 2))))\n");
    Sandbox.Result full = box.shell("hashbang " + how);
    Sandbox.Result brief = box.shell("hashbang --errors=full --errors=brief " + how);
    assertThat(full.err()).contains("\tat gnu.expr.");
    assertThat(brief.err())
        .contains(":1: car needs a pair as argument 1, but got 2\n")
        .doesNotContain("gnu.");
    assertThat(brief.out()).isEqualTo(full.out()).isEqualTo("1");
    assertThat(brief.status()).isEqualTo(full.status());
  }

  @Test
  void aProgramsOwnTraceStaysAndAMissingClassIsNamed() throws IOException {
    box.file(
            "A.java",
            "public class A { public static int one() { return 1; } public Gone other() { return null; } } class Gone {}")
        .file("a.scm", "#! class-path: classes\n(display (A:one))");
    Sandbox.Result missing =
        box.shell(
            "javac -d classes A.java && rm classes/Gone.class && hashbang --errors=brief a.scm");
    assertThat(missing.err().lines())
        .hasSize(3)
        .first()
        .asString()
        .startsWith("a.scm: the class Gone is missing");
    assertThat(
            box.hashbang("--errors=brief", "-e", "((java.lang.Exception):printStackTrace)").err())
        .contains("\tat kawa.Shell.run");
  }

  @Test
  void theErrorPortIsStillTheProcesssOwn() throws IOException {
    box.file(
        "a.scm",
        """
        (define e (current-error-port))
        (display "A" e) (write-u8 66 e) (display "C" e)
        (process-exit-wait (run-process out-to: 'inherit "cat"))
        """);
    Sandbox.Result result = box.shell("echo inherited | hashbang --errors=brief a.scm");
    assertThat(result.out()).isEqualTo("inherited\n");
    assertThat(result.err()).isEqualTo("ABC");
  }

  @Test
  void aCompilerThatTripsOverAnErrorHidesNeitherItNorTheNextForm() throws IOException {
    Sandbox.Result result =
        box.shell("printf '(let ((y)) y)\\n(* 111 7)\\n' | hashbang --errors=brief --console");
    assertThat(result.err())
        .containsOnlyOnce("let has no initializer")
        .contains("mend the error above")
        .doesNotContain("\tat ");
    assertThat(result.out()).contains("777");
    assertThat(box.file("a.scm", "(let ((y)) y)").hashbang("--errors=brief", "a.scm").err())
        .contains("let has no initializer", "mend the error above")
        .doesNotContain("\tat ");
  }

  @Test
  void onlyTheWarningOfUnreachableCodeIsLeftOutCachedOrNot() throws IOException {
    box.file("a.scm", "(define (g) (frob))\n(define (f) (error \"no\") 1)\n(display (f))\n");
    for (String how : new String[] {"a.scm", "a.scm", "--no-cache a.scm", "-f a.scm"}) {
      assertThat(box.shell("hashbang --errors=brief " + how).err())
          .contains("warning - no declaration seen for frob\na.scm:2: no\n")
          .doesNotContain("unreachable");
    }
    assertThat(box.hashbang("a.scm").err()).contains("warning - unreachable code");
    assertThat(box.hashbang("--errors=brief", "--warn-unreachable", "a.scm").err())
        .contains("warning - unreachable code");
  }

  @Test
  void theReplOnATerminalIsBriefAboutEachMistake() throws Exception {
    try (Terminal repl = new Terminal(box, "hashbang")) {
      repl.await("kawa:").type("(define (id x) x)\r");
      for (String row :
          Files.readAllLines(Sandbox.PROJECT.resolve("runner/src/test/resources/mistakes.txt"))) {
        String[] mistake = row.split(" → ", -1);
        if (mistake.length == 2) {
          repl.await("kawa:")
              .type(mistake[0] + "\r")
              .await(": " + mistake[1])
              .await("--errors=full");
        }
      }
      assertThat(repl.await("kawa:").type("(exit)\r").status()).isZero();
      assertThat(repl.screen()).doesNotContain("\tat ");
    }
  }
}
