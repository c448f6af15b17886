package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code define-reader-directive} in code that is compiled by one JVM and run by another. */
class ReaderDirectiveIT extends SandboxFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hashbang main.scm >/dev/null; hashbang main.scm",
        "hashbang -d out --main -C main.scm 2>/dev/null; java -cp \"$LIB/*:out\" main"
      })
  void holdsForTheRestOfTheFileAndForAllThatItReads(String command) throws IOException {
    DefineReaderDirectiveTest.writeProgram(box.variable("LIB", Sandbox.RELEASE + "/lib"));
    assertThat(box.shell(command).clean().strip()).isEqualTo(DefineReaderDirectiveTest.OUTPUT);
  }

  @Test
  void holdsInAnExportedJarWithImportedClassesAndHelpers() throws IOException {
    DefineReaderDirectiveTest.writeProgram(box);
    box.file(
        "up.scm",
        "(define-library (up) (import (scheme base)) (export rest) (begin (define (rest p) (read-line p))))");
    String more =
        """
        (import (up) (class java.lang StringBuilder))
        (define-syntax twice (syntax-rules () ((_ e) (let ((x e)) (string-append x x)))))
        (define-reader-directive x
          (lambda (p) (twice (((StringBuilder ((rest p):toString)):reverse):toString))))
        (write #!x ab
        )""";
    box.file("main.scm", Files.readString(box.folder.resolve("main.scm")) + more);
    assertThat(box.shell("hashbang --export a.jar main.scm; java -jar a.jar").clean())
        .isEqualTo(DefineReaderDirectiveTest.OUTPUT + "\"ba ba \"");
  }

  @Test
  void aScriptIsCachedUnlessItsProcedureRanInTheCompiler() throws IOException {
    String define = "(define-reader-directive n (lambda (port) (java.lang.System:getenv \"N\")))";
    box.file("own.scm", IMPORT + define + "(display #!n)")
        .file("data.scm", IMPORT + define + "(display (read (open-input-string \"#!n\")))");
    assertThat(box.shell("for n in 1 2; do N=$n hashbang own.scm; done").clean()).isEqualTo("12");
    Sandbox.Result data = box.shell("N=1 hashbang data.scm; N=2 hashbang --explain-cache data.scm");
    assertThat(data.out()).isEqualTo("12");
    assertThat(data.err()).contains("taken from the cache");
  }
}
