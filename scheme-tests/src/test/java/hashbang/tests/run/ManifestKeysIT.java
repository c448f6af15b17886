package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** The keys in a program that is already running, and what they leave to older programs. */
class ManifestKeysIT extends RepositoryFixture {

  @Test
  void laterLinesActIfTheyCan() throws Exception {
    repository.publishBom("bom", "app:2");
    repository.publishText("app", "2", needs("extra"));
    script("app");
    prepend(
        "1\n#! repositories: %s\n#! boms: test:bom:1\n#! exclusions: test:extra\n#! java: 17"
            .formatted(repository.url()));
    Sandbox.Result result =
        box.input(Files.readString(box.folder.resolve("main.scm"))).hashbang(home());
    assertThat(result.out()).contains("app-2").doesNotContain("extra");
    assertThat(result.err())
        .contains(":5:1: warning - 'java: 17' is ignored")
        .containsOnlyOnce("warning");
  }

  @Test
  void hooksAndProseAreAsBefore() throws Exception {
    box.file(
        "main.scm",
        """
        #! java: is not needed
        #! exclusions: none
        (import (srfi 220))
        (with-line-directive-hook (lambda (d) (display (line-directive-text d)))
          (lambda () (read (open-input-string "#! java: 21\\n#! boms: no\\n#! import-path: a\\n1"))))
        """);
    assertThat(jars()).isEqualTo("java: 21boms: no");
  }

  @Test
  void aDirectiveMacroWinsOverAKey() throws Exception {
    String program =
        """
        (import (srfi 220))
        (define-directive-syntax |java:| (syntax-rules () ((_ (n) form) (begin (display n) form))))
        #! java: 99
        (display "x")
        """;
    assertThat(box.input(program).hashbang().clean()).isEqualTo("99x");
    assertThat(box.file("main.scm", program).hashbang("main.scm").out()).isEqualTo("99x");
  }

  private void prepend(String lines) throws IOException {
    box.file("main.scm", lines + "\n" + Files.readString(box.folder.resolve("main.scm")));
  }
}
