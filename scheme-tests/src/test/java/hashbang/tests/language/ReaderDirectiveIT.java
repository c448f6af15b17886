package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code define-reader-directive}, in each way that a program can be compiled and run. */
class ReaderDirectiveIT extends SandboxFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hashbang main.scm >/dev/null; hashbang main.scm",
        "hashbang -f main.scm",
        "hashbang --r7rs main.scm",
        "hashbang <main.scm",
        "java -cp \"$LIB/*\" kawa.repl main.scm",
        "hashbang -d out --main -C main.scm 2>/dev/null; java -cp \"$LIB/*:out\" main",
        "hashbang --export main.jar main.scm; java -jar main.jar"
      })
  void holdsForTheRestOfTheFileAndForAllThatItReads(String command) throws IOException {
    box.variable("LIB", Sandbox.RELEASE.resolve("lib").toString())
        .file("included.scm", "#!r6rs\n(define i 'included)")
        .file("loaded.scm", "#!r6rs\n(display \"loaded \")")
        .file(
            "main.scm",
            """
            (import (scheme base) (scheme load) (scheme read) (scheme write) (srfi 220))
            (define-reader-directive r6rs (lambda (port) (values)))
            (define-reader-directive line (lambda (port) (read-char port) (read-line port)))
            (include "included.scm")
            (load "loaded.scm")
            (write (list i #!line a "b" ; c
                         (read (open-input-string "#!line d")) #!r6rs))
            """);
    assertThat(box.shell(command).clean().strip())
        .isEqualTo("loaded (included \"a \\\"b\\\" ; c\" \"d\")");
  }

  @Test
  void passesBetweenAScriptAndItsSourceLibraries() throws IOException {
    box.file(
        "raw.scm",
        """
        #!r6rs
        (define-library (raw) (import (scheme base) (srfi 220)) (export rest-of-line)
          (begin (define (rest-of-line port) (read-line port))
                 (define-reader-directive raw rest-of-line)))
        """);
    String script =
        """
        (define-reader-directive r6rs (lambda (port) (values)))
        (import (raw))
        (define-reader-directive own rest-of-line)
        (write (list #!raw a
                     #!own b
        ))""";
    assertThat(runScript(IMPORT + script).clean()).isEqualTo("(\" a\" \" b\")");
  }

  @Test
  void aReadBeforeTheDefinitionHasRunDoesNotSeeIt() throws IOException {
    String script =
        """
        (define (try) (guard (e ((read-error? e) 'unknown)) (read (open-input-string "#!x"))))
        (write (list (try)))
        (define-reader-directive x (lambda (port) 1))
        (write (list #!x (try)))
        (define-reader-directive x (lambda (port) 2))
        (write (list #!x (try)))""";
    assertThat(runScript(IMPORT + script).clean()).isEqualTo("(unknown)(1 1)(2 2)");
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

  @ParameterizedTest
  @ValueSource(strings = {"next", "read-line"})
  void theFilesDefinitionsServeOnlyWhatItReadsAsItRuns(String helper) throws IOException {
    String script =
        IMPORT
            + "(define (%s port) (read port)) (define-reader-directive x %1$s)\n".formatted(helper);
    assertThat(runScript(script + "(write (read (open-input-string \"#!x 1\")))").clean())
        .isEqualTo("1");
    assertThat(runScript(script + "(write #!x 1)").refusal())
        .startsWith("main.scm:3:8: #!x failed: it uses this file's " + helper + "; ")
        .contains("from a library");
  }

  @Test
  void importedClassesAndHelpersServeAnExportToo() throws IOException {
    box.file(
        "up.scm",
        "(define-library (up) (import (scheme base)) (export rest) (begin (define (rest p) (read-line p))))");
    String script =
        """
        (import (up) (class java.lang StringBuilder))
        (define-syntax twice (syntax-rules () ((_ e) (let ((x e)) (string-append x x)))))
        (define-reader-directive x
          (lambda (p) (twice (((StringBuilder ((rest p):toString)):reverse):toString))))
        (write #!x ab
        )""";
    assertThat(runScript(IMPORT + script).clean()).isEqualTo("\"ba ba \"");
    assertThat(box.shell("hashbang --export a.jar main.scm; java -jar a.jar").clean())
        .isEqualTo("\"ba ba \"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"main.scm", "-f main.scm"})
  void aDefinitionInsideAFormCountsOnlyOnceItHasRun(String arguments) throws IOException {
    box.file(
        "main.scm",
        IMPORT
            + """
            (define-reader-directive x (lambda (port) 1))
            (define (never) (define-reader-directive x (lambda (port) 2)))
            (write #!x)""");
    assertThat(box.hashbang(arguments.split(" ", -1)).clean()).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void theNextLineIsNoPostfixOfALineThatWasTaken(String lineEnd) throws IOException {
    String script = "(define-reader-directive line read-line)\n(write (list #!line a\n[1]))\n";
    assertThat(runScript((IMPORT + script).replace("\n", lineEnd)).clean())
        .isEqualTo("(\" a\" #(1))");
    assertThat(runScript((IMPORT + script + "(if)").replace("\n", lineEnd)).refusal())
        .startsWith("main.scm:5:1: ");
  }

  @Test
  void laterPositionsAndDirectivesStayRight() throws IOException {
    String script =
        """
        (define-reader-directive skip (lambda (port) (read-line port) (read-line port) (values)))
        #!skip #! not a directive
        nor code
        #! one
        (write (map line-directive-line (this-file-line-directives)))
        """;
    assertThat(runScript(IMPORT + script).clean()).isEqualTo("(5)");
    assertThat(runScript(IMPORT + script + "(if)").refusal()).startsWith("main.scm:7:1: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '¦',
      textBlock =
          """
          (define-reader-directive eof read)                      → can't define #!eof: it is Kawa's own
          (define-reader-directive "x" read)                      → (define-reader-directive NAME PROCEDURE)
          (define-reader-directive x (lambda (p) (raise 'o))) #!x → #!x failed
          (define-reader-directive x (lambda (p) (if))) #!x       → its procedure has errors
          (begin (define-reader-directive x read) #!x 1)          → unknown named constant #!x
          """)
  void aMistakeIsReportedAtItsLine(String script, String message) throws IOException {
    assertThat(runScript(IMPORT + script).refusal()).startsWith("main.scm:2:").contains(message);
  }
}
