package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.DirectiveHandler;
import hashbang.reader.Hashbang;
import hashbang.reader.Hooks;
import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Slips that would otherwise pass in silence, and the prose that must. */
class NearMissWarningsTest extends EmbeddedFixture {
  static final String TWICE =
      "(import (srfi 220)) (enable-line-directives)"
          + " (define-directive-syntax twice (syntax-rules () ((_ _ e) (* 2 e))))\n";

  @AfterEach
  void restoreTheStandardActions() {
    for (String kind :
        "shebang spdx emacs vim frontmatter manifest origin deprecated".split(" ", -1)) {
      Hooks.setAction(kind, null);
    }
  }

  @Test
  void aNearMissReachesTheHooksAndDataDrawsNoWarning() throws IOException {
    box.file("other.scm", "#! deps: org.x:a:1\n1");
    Sandbox.Result run =
        runScript(
            """
            (import (srfi 220))
            (define (show d) (display (line-directive-line d)))
            (add-line-directive-hook! show)
            (call-with-input-file "other.scm" read)
            (read (open-input-string "#! dependencies:\\n1"))
            (load "other.scm")
            (remove-line-directive-hook! show)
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
            "m.scm",
            "(define-library (m) (export twice) (import (scheme base) (srfi 220))"
                + " (begin (define-directive-syntax twice (syntax-rules () ((_ _ e) e)))))")
        .file("defines.scm", TWICE)
        .file("uses.scm", "#! twcie\n1");
    assertThat(runScript("(import (m))\n#! twcie\n(newline)").err())
        .hasLineCount(1)
        .contains("did you mean 'twice'?");
    assertThat(runScript("(load \"defines.scm\") (load \"uses.scm\")").err())
        .hasLineCount(1)
        .contains("did you mean 'twice'?");
  }

  @Test
  void kawasOwnNamesNeedNoSpace() throws IOException {
    assertThat(runScript("(define (f #!optional (a #!null)) a) (write (f))").clean())
        .isEqualTo("#!null");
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
    // A proxy's class is outside Hashbang's packages, as a plug-in's is.
    Object plugIn =
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {DirectiveHandler.class},
            (proxy, method, arguments) -> Optional.empty());
    kawa.configuration(Hashbang.builder().handler((DirectiveHandler) plugIn));
    assertThat(
            runScript("(import (srfi 220)) (set-line-directive-handler! 'deprecated cons)").clean())
        .isEmpty();
  }
}
