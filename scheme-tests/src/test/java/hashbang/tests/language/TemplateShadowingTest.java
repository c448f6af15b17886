package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Embedded.Way;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * In a macro's template, a pattern variable or a local variable shadows a directive macro. In these
 * programs {@code NOTED} is 4 where {@code twice} is shadowed, and 8 where it is not.
 */
class TemplateShadowingTest {
  private static final String HEADER =
      """
      (import (srfi 220)) (enable-line-directives)
      (define-directive-syntax twice (syntax-rules () ((_ () e) (* 2 e))))
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      (syntax-rules () ((_ twice) (list NOTED)))                         → (m -)          → (4)
      (syntax-rules () ((_ twice) NOTED))                                → (m -)          → 4
      (syntax-rules () ((_ twice) (list #! twice ⏎ twice)))              → (m 4)          → (4)
      (syntax-rules () ((_ twice) (list 4 #! twice ⏎)))                  → (m -)          → (4)
      (syntax-rules () ((_ #! twice ⏎ twice) 4))                         → (m -)          → 4
      (syntax-rules () ((_ (a (twice ...)) ...) NOTED))                  → (m (1 (2)))    → 4
      (syntax-rules () ((_ #(a twice)) NOTED))                           → (m #(1 2))     → 4
      (syntax-rules () ((_ a . twice) NOTED))                            → (m 1 2)        → 4
      (syntax-rules () ((_ . twice) NOTED))                              → (m)            → 4
      (syntax-rules () ((_ twice) `#(,(+ NOTED))))                       → (m -)          → #(4)
      (syntax-rules dots () ((_ twice dots) NOTED))                      → (m 1 2)        → 4
      (syntax-rules () ((_) NOTED) ((_ twice) NOTED) ((_ a b) NOTED))    → (list (m) (m 1) (m 1 2)) → (8 4 8)
      (syntax-rules (twice) ((_ twice) NOTED))                           → (m twice)      → 8
      (syntax-rules dots (twice) ((_ twice) NOTED))                      → (m twice)      → 8
      (syntax-rules () ((twice a) NOTED))                                → (m 1)          → 8
      (syntax-rules () ((_ twice: a) NOTED))                             → (m twice: 1)   → 8
      (lambda (x) (syntax-case x () ((_ twice) #'(list NOTED))))         → (m -)          → (4)
      (lambda (x) (syntax-case x () ((twice) #'(list NOTED))))           → (m)            → (4)
      (lambda (x) (syntax-case x () ((_ twice) #`(list NOTED #,(+ NOTED))))) → (m -)      → (4 4)
      (lambda (x) (syntax-case x (twice) ((_ twice) #'(list NOTED))))    → (m twice)      → (8)
      (lambda (x) (syntax-case x () ((_ twice) #'(+ NOTED)) (_ #'(+ NOTED)))) → (list (m 1) (m)) → (4 8)
      (lambda (x) (with-syntax ((twice 1)) #'(list NOTED)))              → (m)            → (4)
      (lambda (x) (with-syntax ((a #'(+ NOTED)) ((twice) '(1))) #'(list a NOTED))) → (m)  → (8 4)
      (syntax-rules () ((_ a) (let ((b NOTED) (twice a)) (list b NOTED)))) → (m 1)        → (8 4)
      (syntax-rules () ((_ a) (let twice ((b NOTED)) (list a b NOTED)))) → (m 1)          → (1 8 4)
      (syntax-rules () ((_ a) (list ((lambda (b . twice) NOTED) a) NOTED))) → (m 1)       → (4 8)
      (syntax-rules () ((_ a) (letrec ((b NOTED) (twice a)) (* twice b)))) → (m 1)        → 4
      (syntax-rules () ((_ a) (let () (define (twice) a) (* (twice) NOTED)))) → (m 1) → 4
      (lambda (x) #`(let ((twice 1)) (list NOTED #,(+ NOTED))))          → (m)            → (4 8)
      """)
  void inATransformer(String transformer, String use, String output) throws IOException {
    for (Way way : Way.values()) {
      assertThat(run(way, "(define-syntax m %s)\n(write %s)".formatted(transformer, use)))
          .as("%s", way)
          .isEqualTo(output);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(define-syntax-case m () ((_ twice) #'(+ NOTED))) (write (m -))",
        "(write (let-syntax ((m (syntax-rules () ((_ twice) NOTED)))) (m -)))",
        "(write (letrec-syntax ((m (syntax-rules () ((_ twice) NOTED)))) (m -)))",
        "(define (f) (define-syntax m (syntax-rules () ((_ twice) NOTED))) (m -)) (write (f))",
        "(define-directive-syntax m (syntax-rules () ((_ twice e) (* e NOTED)))) (write #! m ⏎ 1)",
        "(define-directive-syntax m (syntax-rules () ((_ () m) (+ #! m ⏎ m)))) (write #! m ⏎ 4)",
        "(define-syntax m (syntax-rules () ((_ late) (+ #! late ⏎ 4)))) (define-directive-syntax late car) (write (m -))",
        "(import (rename (only (scheme base) syntax-rules) (syntax-rules rules))) (define-syntax m (rules () ((_ twice) NOTED))) (write (m -))",
        "(define-library (l RUN) (export m) (import (scheme base) (srfi 220)) (begin (define-directive-syntax twice car) (define-syntax m (syntax-rules () ((_ twice) NOTED))))) (import (l RUN)) (write (m -))"
      })
  void whereverTheMacroIsDefined(String program) throws IOException {
    for (Way way : Way.values()) {
      assertThat(run(way, program)).as("%s", way).isEqualTo("4");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      a     → (syntax-rules () ((_) NOTED) ((_ twice) NOTED))                            → (8 4)
      twice → (syntax-rules () ((_) NOTED) ((_ b) NOTED))                                → (4 4)
      a     → (lambda (x) (syntax-case x () ((_) #'(+ NOTED)) ((_ twice) #'(+ NOTED))))  → (8 4)
      """)
  void inAMacroThatAnotherDefines(String variable, String inner, String output) throws IOException {
    String program =
        "(define-syntax d (syntax-rules () ((_ name %s) (define-syntax name %s))))\n(d m z) (write (list (m) (m 1)))";
    for (Way way : Way.values()) {
      assertThat(run(way, program.formatted(variable, inner))).as("%s", way).isEqualTo(output);
    }
  }

  @ParameterizedTest
  @CsvSource({"twice, (4)", "a, (8)"})
  void inARuleThatAnotherMacroPutsTogether(String variable, String output) throws IOException {
    String program =
        """
        (define-syntax define-rule
          (syntax-rules () ((_ (name . pattern) template)
                            (define-syntax name (syntax-rules () ((_ . pattern) template))))))
        (define-rule (m %s) (list NOTED))
        (write (m -))""";
    for (Way way : List.of(Way.SCRIPT, Way.LOAD, Way.INCLUDE)) {
      assertThat(run(way, program.formatted(variable))).as("%s", way).isEqualTo(output);
    }
  }

  private String run(Way way, String program) throws IOException {
    String text = program.replace("NOTED", "#! twice ⏎ (+ 1 3)").replace("⏎", "\n");
    return Embedded.run(way, HEADER + text, folder);
  }
}
