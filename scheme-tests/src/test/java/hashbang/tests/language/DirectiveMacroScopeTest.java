package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.reader.Hashbang;
import hashbang.reader.Installation;
import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Embedded.Way;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A directive macro applies exactly where its name is bound, or a warning says that it doesn't. */
class DirectiveMacroScopeTest {
  private static final String TWICE =
      "(define-directive-syntax twice (syntax-rules () ((_ () e) (* 2 e))))";
  private static final String LIBRARY =
      "(define-library (mm RUN) (export twice) (import (scheme base) (srfi 220)) (begin TWICE))";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      TWICE (write (list #! twice ⏎ 21 #! twice ⏎ #! a note ⏎ #! twice ⏎ (+ 1 1))) → (42 8)
      TWICE (write (and #! twice ⏎ 21)) → 42
      TWICE (define-macro (same e) e) (write (same #! twice ⏎ 21)) → 42
      TWICE (write (list #! twice ⏎ #!fold-case 21 #! twice ⏎ #|a|# #;b ; c ⏎ 1)) → (42 2)
      TWICE (write (list #;(#! twice ⏎ 1) 2 '(#! twice ⏎ 3) `(#! twice ⏎ 4))) → (2 (3) (4))
      TWICE (write #! twice ⏎ (+ 1 ⏎ #! line: 2 "a.in" ⏎ 20)) → 42
      TWICE (write (list ⏎ #! line: 1 ⏎ 1 ⏎ #! twice ⏎ #! line: 1 ⏎ 2 ⏎ #! line: 1 ⏎ 3)) → (1 4 3)
      TWICE (write (let ((twice 5)) #! twice ⏎ twice)) → 5
      TWICE (write (list #! twice ⏎ 1 ((lambda twice #! twice ⏎ 3)))) → (2 3)
      TWICE (write `(1 ,(+ #! twice ⏎ 2) #(,(+ #! twice ⏎ 3)) `(,(#! twice ⏎ 4)))) → (1 4 #(6) (quasiquote ((unquote (4)))))
      TWICE (define-syntax both (syntax-rules () ((_ e) (list e e)))) (define (f require) (both (+ require #! twice ⏎ (+ 1 2)))) (write (f 0)) → (6 6)
      TWICE (write ((list 'twice #! twice ⏎ 2):size)) (write ((list 'twice #! twice ⏎ 2):get 1)) → 2 4
      TWICE (define (f) (define (h) #! twice ⏎ 1) (define twice 3) (h)) (write (f)) → 1
      TWICE (write (twice () #! twice ⏎ 1)) → 4
      (write (list (let () TWICE #! twice ⏎ 1) #! twice ⏎ 1)) → (2 1)
      LIBRARY (import (prefix (mm RUN) my-)) (write (list #! my-twice ⏎ 1 #! twice ⏎ 1)) → (2 1)
      TWICE (define-library (u RUN) (export a) (import (scheme base)) (begin (define a #! twice ⏎ 1))) (import (u RUN)) (write a) → 1
      LIBRARY (define-library (u RUN) (export a) (import (scheme base) (mm RUN)) (cond-expand (chibi (begin #! twice ⏎ 0)) (else)) (begin (define a #! twice ⏎ 1))) (import (u RUN)) (write a) → 2
      (define-directive-syntax shown (syntax-rules () ((_ a e) (write 'e)))) #! shown ⏎ 5 #! shown ⏎ (f) → 5 (f)
      """)
  void inEveryCompilation(String program, String output) throws IOException {
    for (Way way : Way.values()) {
      assertThat(run(way, program)).as("%s", way).isEqualTo(output);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      TWICE (write (let ((twice 1)) (let ((a 1) #! twice ⏎ (b 2)) (+ a b)))) → 3
      TWICE (write (let ((quote -)) (quote #! twice ⏎ 2))) → -4
      TWICE (define-macro (bind . b) `(let ((twice 1)) ,@b)) (write (bind #! twice ⏎ 2)) → 2
      TWICE (define-syntax m (syntax-rules () ((_ x) (twice () #! twice ⏎ x)))) (write (m 1)) → 4
      LIBRARY (begin (cond-expand (kawa (import (mm RUN)))) (write (list #! twice ⏎ 21))) → (42)
      LIBRARY (import (only (mm RUN))) (define (f) (import (mm RUN)) #! twice ⏎ 21) (write (f)) → 42
      (import (rename (srfi 220) (define-directive-syntax d))) (write (when #t (d m (syntax-rules () ((_ () e) (- e)))) #! m ⏎ 1)) → -1
      (write (let () (define (f) #! twice ⏎ 21) TWICE (f))) → 42
      """)
  void whereOnlyTheTrueScopeTells(String program, String output) throws IOException {
    for (Way way : List.of(Way.SCRIPT, Way.LOAD, Way.INCLUDE)) {
      assertThat(run(way, program)).as("%s", way).isEqualTo(output);
    }
  }

  @ParameterizedTest
  @EnumSource
  void oneThatIsDefinedFurtherDownIsAppliedOrWarnedOf(Way way) throws IOException {
    String inFunction = run(way, "(define (f) (list\n#! twice\n21)) TWICE (write (f))");
    if (way == Way.SCRIPT || way == Way.INCLUDE) {
      assertThat(inFunction).isEqualTo("(42)");
    } else {
      assertThat(inFunction)
          .matches("main.scm:3:1: warning - .*'twice' is not applied.*\n\\(21\\)");
    }
    assertThat(run(way, "\n#! twice\n(define a 1) TWICE (write a)"))
        .matches("main.scm:3:1: warning - .*'twice' is not applied.*\n1");
  }

  @ParameterizedTest
  @EnumSource
  void oneAboveItsDefinitionLeavesTheNextTopLevelFormAlone(Way way) throws IOException {
    assertThat(run(way, "\n#! twice is defined below\n(write 1) TWICE"))
        .contains("main.scm:3:1: warning - ", "only a remark")
        .containsPattern("^1|1$");
  }

  @Test
  void oneBeforeAClauseOfALibraryIsWarnedOf() throws IOException {
    String user = "(define-library (u RUN) (import (scheme base) (mm RUN))\n#! twice\n(begin))";
    assertThat(run(Way.SCRIPT, "LIBRARY" + user + "(import (u RUN))"))
        .startsWith("main.scm:3:1: warning - the directive macro 'twice' is not applied");
  }

  @Test
  void inAFileThatIsIncludedTwiceAtOnce() throws IOException {
    String file = " \"" + Files.writeString(folder.resolve("i.scm"), "#! twice\n 1") + "\"";
    assertThat(run(Way.SCRIPT, "TWICE (write (+ (include" + file + file + ")))")).isEqualTo("2");
  }

  @Test
  void oneBeforeADefinitionInABodyIsWarnedOf() throws IOException {
    assertThat(run(Way.SCRIPT, "(write (let ()\n#! twice\n(define a 1) TWICE a))"))
        .matches("main.scm:3:1: warning - .*'twice' is not applied.*\n1");
  }

  @ParameterizedTest
  @EnumSource
  void oneWithNoFormIsAnErrorUnlessItIsShadowed(Way way) throws IOException {
    assertThat(run(way, "TWICE (write (list 1\n#! twice\n))"))
        .contains("main.scm:3:1: the directive macro 'twice' has no form")
        .doesNotContain("(1)");
    if (way != Way.ENABLE) {
      assertThat(run(way, "TWICE (write (let ((twice 1)) twice #! twice\n))")).isEqualTo("1");
    }
  }

  @Test
  void stackingHasALimit() throws IOException {
    assertThat(run(Way.SCRIPT, "TWICE\n" + "#! twice\n".repeat(5000) + "1"))
        .contains("stacked deeper than the limit of 200");
  }

  @Test
  void inAFileThatIsLoadedOrRequiredByUrl() throws IOException {
    for (String verb : List.of("load", "require")) {
      Path file = folder.resolve(verb + ".scm");
      Files.writeString(file, "(import (srfi 220))" + TWICE + "(write (list #! twice\n 21))");
      String url = "\"" + file.toUri() + "\"";
      String argument = verb.equals("load") ? "(java.net.URL " + url + ")" : url;
      assertThat(run(Way.SCRIPT, "(" + verb + " " + argument + ")")).isEqualTo("(42)");
    }
  }

  @Test
  void inAPortWithNoName() throws ScriptException {
    String program = "(import (srfi 220))" + TWICE + "#! twice\n (+ 1 #! twice\n 10)";
    try (Installation installed = Hashbang.builder().build().install()) {
      assertThat(new ScriptEngineManager().getEngineByName("kawa").eval(new StringReader(program)))
          .hasToString("42");
    }
  }

  private String run(Way way, String program) throws IOException {
    String text = program.replace("LIBRARY", LIBRARY).replace("TWICE", TWICE).replace("⏎", "\n");
    return Embedded.run(way, "(import (srfi 220)) (enable-line-directives)\n" + text, folder);
  }
}
