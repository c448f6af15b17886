package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.Hooks;
import hashbang.tests.fixtures.Embedded.Step;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.util.List;
import kawa.standard.Scheme;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code define-reader-directive}, in each way that Kawa can read a program. */
class DefineReaderDirectiveTest extends EmbeddedFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  /** The output of the program that {@link #writeProgram} writes. */
  static final String OUTPUT = "loaded (included \"a \\\"b\\\" ; c\" \"d\")";

  /** The definitions outlast the program, which in this JVM is not the last. */
  @AfterEach
  void forgetTheDefinitions() {
    List.of("r6rs", "line", "raw", "own", "x", "skip")
        .forEach(name -> Hooks.setReaderDirective(name, null));
  }

  static void writeProgram(Sandbox box) throws IOException {
    box.file("included.scm", "#!r6rs\n(define i 'included)")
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
  }

  @ParameterizedTest
  @ValueSource(strings = {"script", "load", "r7rs", "standard input", "plain Kawa"})
  void holdsForTheRestOfTheFileAndForAllThatItReads(String way) throws IOException {
    writeProgram(box);
    Step step =
        switch (way) {
          case "load" -> kawa.load("main.scm");
          case "r7rs" -> kawa.language(Scheme.getR7rsInstance()).script("main.scm");
          case "standard input" -> kawa.standardInput("main.scm");
          case "plain Kawa" -> kawa.plain().script("main.scm");
          default -> kawa.script("main.scm");
        };
    assertThat(kawa.run(step).clean().strip()).isEqualTo(OUTPUT);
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

  @ParameterizedTest
  @ValueSource(strings = {"next", "read-line"})
  void theFilesDefinitionsServeOnlyWhatItReadsAsItRuns(String helper) throws IOException {
    String script =
        IMPORT
            + "(define (%s port) (read port)) (define-reader-directive x %1$s)\n".formatted(helper);
    assertThat(runScript(script + "(write (read (open-input-string \"#!x 1\")))").clean())
        .isEqualTo("1");
    forgetTheDefinitions();
    assertThat(runScript(script + "(write #!x 1)").refusal())
        .startsWith("main.scm:3:8: #!x failed: it uses this file's " + helper + "; ")
        .contains("from a library");
  }

  @Test
  void itsProcedureMayUseImportedClassesAndHelpers() throws IOException {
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
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDefinitionInsideAFormCountsOnlyOnceItHasRun(boolean formByForm) throws IOException {
    box.file(
        "main.scm",
        IMPORT
            + """
            (define-reader-directive x (lambda (port) 1))
            (define (never) (define-reader-directive x (lambda (port) 2)))
            (write #!x)""");
    assertThat(kawa.run(kawa.file("main.scm", "main.scm", formByForm, 0)).clean()).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void theNextLineIsNoPostfixOfALineThatWasTaken(String lineEnd) throws IOException {
    String script = "(define-reader-directive line read-line)\n(write (list #!line a\n[1]))\n";
    assertThat(runScript((IMPORT + script).replace("\n", lineEnd)).clean())
        .isEqualTo("(\" a\" #(1))");
    forgetTheDefinitions();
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
    forgetTheDefinitions();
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
