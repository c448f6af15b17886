package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.Scan;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest extends EmbeddedFixture {
  private static final String MACRO =
      "(import (srfi 220)) (define-directive-syntax m (syntax-rules () ((_ () e) e)))\n";

  @Test
  void messagesPointAtEachTemplate() throws IOException {
    String code =
        "#! line: 40 \"a.in\"\n\n(if)\n#! line: 7 \"b.in\"\n(undeclared)\n#! line: 90\n#! :-)\n";
    for (Sandbox.Result result : List.of(runScript(code), kawa.run(kawa.compile("main.scm")))) {
      assertThat(result.refusal()).contains("a.in:41:", "b.in:7:2: warning", "b.in:90:6: warning");
    }
    assertThat(runScript("#! line: 40 \"a.in\"\n(a))").refusal()).startsWith("a.in:40:");
    Scan scan = scan("#! line: 40 \"a.in\"\n(a))");
    assertThat(scan.diagnostics()).isEmpty();
    assertThat(placesAndKinds(scan)).containsExactly("main.scm:1:1 origin");
  }

  @Test
  void tracesNameTheTemplateAndTheRealFileNamesTheClassAndTheIncludes() throws IOException {
    box.file("gen/three.scm", "(define three 3)");
    box.file(
        "gen/main.scm",
        "(define (g) 1)\n#! line: 38 \"other/page.in\"\n(include \"three.scm\")\n(define (f v)\n (vector-ref v three))\n(f (vector (g)))\n");
    assertThat(kawa.run(kawa.script("gen/main.scm")).err()).contains("gen.main.f(page.in:40)");
    assertThat(kawa.run(kawa.load("gen/main.scm")).err()).contains(".f(page.in:40)");
    assertThat(kawa.run(kawa.compile("gen/main.scm")).status()).isZero();
    assertThat(kawa.run(kawa.compiledClass("gen.main")).err()).contains("gen.main.f(page.in:40)");
  }

  @Test
  void aGeneratedLibraryKeepsItsIncludes() throws IOException {
    box.file("lib/body.scm", "(define a 7)");
    box.file(
        "lib/a.scm",
        "#! line: 1 \"other/a.in\"\n(define-library (lib a) (export a) (import (scheme base)) (include \"body.scm\"))");
    assertThat(runScript("(import (lib a)) (display a)").clean()).isEqualTo("7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#! m\n",
        "#! m\n; end",
        "(list 1\n#! m\n)",
        "(let () (define-directive-syntax n car) 1\n#! n\n)"
      })
  void aDirectiveMacroNeedsAForm(String use) throws IOException {
    assertThat(runScript(MACRO + use).refusal())
        .containsPattern("main.scm:[23]:1: the directive macro '.' has no form");
  }

  @Test
  void aMacrosErrorIsAtTheDirective() throws IOException {
    assertThat(runScript(MACRO + "(list\n  #! m extra\n  1)").refusal())
        .startsWith("main.scm:3:3: no matching syntax-rule");
  }

  @Test
  void aDirectiveMacroSurvivesCompilationAndFormByFormReading() throws IOException {
    box.file(
        "lib.scm",
        "(import (srfi 220)) (define-directive-syntax q (syntax-rules () ((_ a e) (write 'e))))");
    box.file("main.scm", "#! q\n(a b)");
    assertThat(kawa.run(kawa.load("lib.scm"), kawa.load("main.scm")).clean()).isEqualTo("(a b)");
    assertThat(kawa.run(kawa.compile("lib.scm")).status()).isZero();
    Files.delete(box.folder.resolve("lib.scm"));
    assertThat(runScript("(import (lib))\n#! q\n(a b)").clean()).isEqualTo("(a b)");
  }
}
