package hashbang.runner.cache.watch;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.CodeCacheFixture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the compiler does decides whether a script is cached. The words in its text do not. */
class CompilationWatchTest extends CodeCacheFixture {
  /** Each program starts on line 2, and has a line break for each ¶. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          (define-syntax m (lambda (x) 1)) (m) → such as a procedural macro or a reader directive, ran in the compiler → 2
          (define-macro (m) 1) (m) → procedural macro → 2
          (let-syntax ((m¶(begin (newline) (syntax-rules () ((_) 1))))) (m)) → procedural macro → 3
          (define-library (l) (export m) (import (kawa base))¶(begin (define-syntax m (lambda (x) 1)))) (import (l)) (m) → procedural macro → 3
          (define-for-syntax x 1)¶(display x) → only the compiler runs → 2
          (begin-for-syntax (display 1)) → only the compiler runs → 2
          (define (f)¶(display (interaction-environment))) → eval or load → 3
          "eval" 'eval2 ; eval¶(eval 1) → eval or load → 3
          (write 'load)¶(eval 1) → eval or load → 3
          (define (f load) load)¶(eval 1) → eval or load → 3
          (import (srfi 220))¶(define-reader-directive one (lambda (port) 1)) #!one → a reader directive → 3
          (define-syntax e (syntax-rules () ((_ x) (eval x))))¶(display (e 1)) → eval or load → 3
          (define-syntax m cadr) (m 1) → procedural macro → 2
          (let-syntax ((m cadr)) (m 1)) → procedural macro → 2
          (import (srfi 220)) (define-directive-syntax m caddr) (display #! m¶1) → procedural macro → 2
          (map load '()) → eval or load → 2
          (import (rename (scheme eval) (eval run)))¶(run 1) → eval or load → 3
          (display¶'#,(path "x")) → a constant of the class gnu.kawa.io. → 3
          (display¶(constant-fold get-environment-variable "HOME")) → with constant-fold → 3
          (import (rename (only (kawa base) constant-fold) (constant-fold now)))¶(display (now + 1 2)) → with constant-fold → 3
          (define-syntax now (syntax-rules () ((_ f x) (constant-fold f x))))¶(display (now - 1)) → with constant-fold → 3
          (define-library (l) (export x) (import (kawa base))¶(begin (define x (constant-fold - 1))))¶(import (l)) x → with constant-fold → 3
          (display &{a&[(constant-fold get-environment-variable "HOME")]b}) → with constant-fold → 2
          (display (constant-fold invoke (constant-fold java.util.Random) 'nextInt)) → with constant-fold → 2
          (display (constant-fold invoke-static java.lang.System "nanoTime")) → with constant-fold → 2
          (display (constant-fold invoke java.util.Date "newInstance")) → with constant-fold → 2
          (include "/dev/null") → it reads /dev/null, which is not a plain file → 2
          """)
  void aReasonNamesItsLine(String program, String reason, int line) throws Throwable {
    assertThat(outcomeOf("(newline)\n" + program.replace('¶', '\n') + "\n(newline)"))
        .as(err.toString())
        .startsWith("not cached: ")
        .contains(reason)
        .endsWith(", at a.scm:" + line);
  }

  @Test
  void aLibrarysProcedureMayBeTheTransformer() throws Throwable {
    file("b.scm", "(define (helper form) (get-environment-variable \"HOME\"))");
    assertThat(outcomeOf("(import (b))\n(define-syntax m helper) (display (m))"))
        .endsWith("ran in the compiler, at a.scm:2");
  }

  @Test
  void aReasonInAnotherFileNamesThatFile() throws Throwable {
    file("b.scm", "\n\n(define x (constant-fold - 1))");
    assertThat(outcomeOf("(import (b)) x")).endsWith("with constant-fold, at b.scm:3");
    assertThat(outcomeOf("(include \"b.scm\") x")).endsWith("with constant-fold, at b.scm:3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          (define x 1) (display &{a&[x]b}) → a1b
          (display &{a&[1]b&(+ 1 1)&~3d[3]}) → a1b2  3
          (define-alias choose if) (display (choose #t 1 2)) → 1
          (display &{plain&newline;text}) → plain¶text
          (display 1) ; define-for-syntax begin-for-syntax constant-fold eval → 1
          (display "(define-for-syntax x 1)") → (define-for-syntax x 1)
          #| (begin-for-syntax 1) |# #;(constant-fold - 1) (display 1) → 1
          (display '(define-for-syntax constant-fold eval)) → (define-for-syntax constant-fold eval)
          (define (constant-fold x) x) (display (constant-fold 1)) → 1
          (display (cond-expand (kawa 1) (else (constant-fold - 1)))) → 1
          """)
  void whatOnlyLooksLikeAReasonIsCached(String program, String output) throws Throwable {
    file("a.scm", program + "\n");
    assertThat(cachedRun()).isEqualTo(new Run(HIT, output.replace('¶', '\n'), ""));
  }
}
