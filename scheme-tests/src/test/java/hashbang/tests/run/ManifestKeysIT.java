package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** BOMs, exclusions and the class path, and what the keys leave to older programs. */
class ManifestKeysIT extends RepositoryFixture {
  @Test
  void bomsGiveVersionsAtAnyDepthAndTheFirstWins() throws Exception {
    bom("first", "app:2", "base:3");
    bom("second", "app:1", "base:1", "other:2");
    repository.publishText("app", "2", needs("base:1"));
    repository.publishText("base", "3", "");
    repository.publishText("other", "1", "");
    script("app", "other:1");
    prepend("#! boms: test:first:1 test:second:1");
    assertThat(jars()).isEqualTo("app-2 base-3 other-1");
    assertThat(jars("--tree")).contains("\n    test:base:3 (managed from 1)\n");
  }

  @Test
  void whatNoBomGivesIsAnErrorAtItsLine() throws Exception {
    bom("bom", "app:1");
    script("stray");
    assertThat(failure()).startsWith("main.scm:2:1: 'test:stray' is not Maven coordinates");
    prepend("#! boms: test:bom:1");
    assertThat(failure()).startsWith("main.scm:3:1: can't get test:stray: no BOM");
    prepend("#! boms: test:absent:1");
    assertThat(failure()).startsWith("main.scm:1:1: can't get test:absent:1").contains("not found");
  }

  @Test
  void exclusionsLeaveOutWhatIsNotNamed() throws Exception {
    repository.publishText("app", "1", needs("left", "right"));
    repository.publishText("left", "1", needs("deep"));
    repository.publishText("right", "1", "");
    script("app:1");
    prepend("#! exclusions: *:left");
    assertThat(jars()).isEqualTo("app-1 right-1");
    prepend("#! exclusions: test:*");
    assertThat(jars()).isEqualTo("app-1");
  }

  @Test
  void theClassPathComesBeforeTheDependencies() throws Exception {
    repository.publishText("app", "1", "");
    repository.publishJar("own", "1", "");
    box.file("my res/id.txt", "folder");
    script("app:1");
    prepend("#! class-path: \"my res\" remote/test/own/1/own-1.jar");
    assertThat(jars()).isEqualTo("folder own-1 app-1");
    prepend("#! class-path: gone.jar main.scm");
    assertThat(warning("folder own-1 app-1"))
        .startsWith("main.scm:1:1: warning - there is no ")
        .contains("gone.jar", "main.scm can't be read as a jar");
  }

  @Test
  void thePrintedClassPathRunsACompiledScriptFromAnywhere() throws Exception {
    repository.publish(
        "greeter",
        "g.Greeter",
        "package g; public class Greeter { public static int n() { return 7; } }");
    box.file(
        "tool.scm",
        "#! repositories: %s\n#! dependencies: test:greeter:1\n(import (srfi 220))(display (g.Greeter:n))"
            .formatted(repository.url()));
    box.hashbang(home(), "-d", "out", "--main", "-C", "tool.scm");
    String path = box.hashbang(home(), "--print-class-path", "tool.scm").clean().strip();
    assertThat(box.shell("cd out && java -cp '" + path + ":.' tool").clean()).isEqualTo("7");
  }

  @Test
  void laterLinesActIfTheyCan() throws Exception {
    bom("bom", "app:2");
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
  void aLoadedFileWarnsOnlyOfWhatIsUnmet() throws Exception {
    box.file("res/a", "").file("other/a", "");
    box.file("main.scm", "#! class-path: res\n(load \"lib.scm\")");
    box.file(
        "lib.scm",
        """
        #! class-path: res other
        #! java: 17
        #! java: 99
        #! java-options: -Dk=v -Xmx99m -Xmx77m
        #! exclusions: test:absent
        #! boms: test:bom:1
        """);
    assertThat(run("-Dk=v", "-J-Xmx99m").err().lines())
        .satisfiesExactly(
            line -> assertThat(line).contains(":1:1: warning - 'other' is not on the class path"),
            line -> assertThat(line).contains(":3:1: warning - this JVM is older than Java 99"),
            line -> assertThat(line).contains(":4:1: warning", "'-Xmx77m'"),
            line -> assertThat(line).contains(":6:1: warning", "'test:bom:1' is not imported"));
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

  private void bom(String name, String... managed) throws Exception {
    repository.publishPom(
        name,
        "1",
        "<packaging>pom</packaging><dependencyManagement>%s</dependencyManagement>"
            .formatted(needs(managed)));
  }

  private void prepend(String lines) throws IOException {
    box.file("main.scm", lines + "\n" + Files.readString(box.folder.resolve("main.scm")));
  }
}
