package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Slips that would otherwise pass in silence, and the prose that must. */
class NearMissIT extends SandboxFixture {
  private static final String TWICE =
      "(import (srfi 220)) (enable-line-directives)"
          + " (define-directive-syntax twice (syntax-rules () ((_ _ e) (* 2 e))))\n";

  @Test
  void aRunAndAListGiveTheSameWarningsOnce() throws IOException {
    Sandbox.Result run =
        runScript(
            "#! dependencies:\n#! deps: org.x:a:1\n#! dependencies are in the README\n"
                + TWICE
                + "(display #! twcie\n 21)\n#! Twice as fast\n(newline)");
    assertThat(run.out()).isEqualTo("21\n");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).matches("main.scm:1:1: warning.*no values.*"),
            line -> assertThat(line).matches("main.scm:2:4: warning.*mean 'dependencies:'.*"),
            line -> assertThat(line).matches("main.scm:5:10: warning.*mean 'twice'.*"));
    Sandbox.Result list = box.hashbang("list", "main.scm");
    assertThat(list.err()).isEqualTo(run.err());
    assertThat(list.status()).isZero();
    assertThat(box.hashbang("licenses", "main.scm").err()).doesNotContain("did you mean");
  }

  @Test
  void aNearMissReachesTheHooksAndDataDrawsNoWarning() throws IOException {
    box.file("other.scm", "#! deps: org.x:a:1\n1");
    Sandbox.Result run =
        runScript(
            """
            (import (srfi 220))
            (add-line-directive-hook! (lambda (d) (display (line-directive-line d))))
            (call-with-input-file "other.scm" read)
            (read (open-input-string "#! dependencies:\\n1"))
            (load "other.scm")
            """);
    assertThat(run.out()).isEqualTo("1 1");
    assertThat(run.err()).hasLineCount(1).contains("other.scm:1:4: warning");
  }

  @ParameterizedTest
  @EnumSource(Embedded.Way.class)
  void aMisspeltMacroIsFoundHoweverTheCodeIsRead(Embedded.Way way) throws IOException {
    String program =
        TWICE
            + """
            (display #! twise 2
             1)
            (display #! twine rocks
             2)
            (define-directive-syntax deps (syntax-rules () ((_ _ e) e)))
            (display #! deps "org.x:a:1"
             3)
            """;
    assertThat(Embedded.run(way, program, box.folder))
        .containsOnlyOnce("warning")
        .contains(
            "main.scm:2:10: warning - 'twise' is not a directive macro; did you mean 'twice'?");
  }

  @Test
  void aMacroThatIsOutOfScopeIsNotSuggested() throws IOException {
    String program = TWICE + "(display (let ((twice 0)) #! twcie\n 3))";
    assertThat(Embedded.run(Embedded.Way.SCRIPT, program, box.folder)).isEqualTo("3");
  }

  @Test
  void anImportedOrLoadedMacroCounts() throws IOException {
    box.file(
            "m.sld",
            "(define-library (m) (export twice) (import (scheme base) (srfi 220))"
                + " (begin (define-directive-syntax twice (syntax-rules () ((_ _ e) e)))))")
        .file("defines.scm", TWICE)
        .file("uses.scm", "#! twcie\n1");
    assertThat(runScript("#! import-path: \".\"\n(import (m))\n#! twcie\n(newline)").err())
        .hasLineCount(1)
        .contains("did you mean 'twice'?");
    assertThat(runScript("(load \"defines.scm\") (load \"uses.scm\")").err())
        .hasLineCount(1)
        .contains("did you mean 'twice'?");
  }

  @Test
  void aKeyWithNoSpaceIsOneError() throws IOException {
    String error = "main.scm:1:1: a directive needs a space after #!; write '#! repositories:'\n";
    assertThat(runScript("#!repositories:https://a.example/#b\n#! import-path: \".\"\n1").refusal())
        .isEqualTo(error);
    Sandbox.Result list = box.hashbang("list", "main.scm");
    assertThat(list.err()).isEqualTo(error);
    assertThat(list.status()).isEqualTo(1);
    assertThat(runScript("(define (f #!optional (a #!null)) a) (write (f))").clean())
        .isEqualTo("#!null");
  }

  @Test
  void listFailsOnlyOnAManifestThatStopsARun() throws IOException {
    String line = "#! dependencies: 1.0\n";
    Sandbox.Result header = box.input(line).hashbang("list", "-");
    assertThat(header.err()).startsWith("-:1:1: can't read '1.0'");
    assertThat(header.status()).isEqualTo(1);
    Sandbox.Result later = box.input("(f)\n" + line).hashbang("list", "-");
    assertThat(later.err()).startsWith("-:2:1: warning - can't read '1.0'");
    assertThat(later.status()).isZero();
  }

  @Test
  void anUnknownKindWarnsOnce() throws IOException {
    Sandbox.Result run =
        runScript(
            """
            (import (srfi 220))
            (set-line-directive-handler! 'spxd cons)
            (set-line-directive-handler! 'spxd #f)
            (with-line-directive-handler 'licence cons newline)
            (for-each (lambda (kind) (set-line-directive-handler! kind cons))
                      '(shebang spdx emacs vim frontmatter manifest origin))
            """);
    assertThat(run.out()).isEqualTo("\n");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).matches("main.scm:2: warning.*'spxd'.*mean 'spdx'\\?"),
            line -> assertThat(line).matches("main.scm:4: warning.*kinds are shebang, spdx.*"));
  }

  @Test
  void aPlugInMayHaveAnyKind() throws IOException {
    box.variable("CLASSPATH", "classes:" + compileExampleHandler());
    assertThat(
            runScript("(import (srfi 220)) (set-line-directive-handler! 'deprecated cons)").clean())
        .isEmpty();
  }

  @Test
  void aWordThatIsNoScriptGetsAnAnswer() throws IOException {
    box.file("licences/a.txt", "").file("main.scm", "");
    assertThat(box.hashbang("licences", ".").refusal()).contains("mean 'hashbang licenses'?");
    assertThat(box.hashbang("lsit").refusal()).contains("mean 'hashbang list'?");
    assertThat(box.hashbang("mian.scm").refusal())
        .isEqualTo("hashbang: 'mian.scm' does not exist; did you mean 'main.scm'?\n");
    assertThat(box.hashbang("help").clean())
        .startsWith("Usage: hashbang")
        .isEqualTo(box.hashbang("-h").clean());
    assertThat(box.hashbang("help", "licenses").clean())
        .isEqualTo(box.hashbang("licenses", "--help").clean());
    assertThat(box.hashbang("version").clean()).startsWith("Hashbang ");
  }

  @Test
  void aScriptOrAClassKeepsItsName() throws IOException {
    box.file("help", "(display 1)").file("version.scm", "(display 2)");
    assertThat(box.hashbang("help", "list").clean()).isEqualTo("1");
    box.shell("hashbang -d classes -C version.scm 2>&1").clean();
    assertThat(box.shell("cd classes; hashbang version").clean()).isEqualTo("2");
    box.shell("mkdir jars; jar cf jars/a.jar -C classes .").clean();
    assertThat(box.variable("CLASSPATH", "none:jars/*").hashbang("version").clean()).isEqualTo("2");
  }
}
