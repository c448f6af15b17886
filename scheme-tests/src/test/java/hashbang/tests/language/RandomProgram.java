package hashbang.tests.language;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** A program that runs, from templates in which variables are named like special forms. */
final class RandomProgram {
  private static final List<String> NAMES =
      List.of(
          "import",
          "require",
          "include",
          "include-relative",
          "define-directive-syntax",
          "define-library",
          "export",
          "syntax",
          "quasisyntax",
          "library",
          "note",
          "x");

  /** E is an expression with a number for its value. A, B and C are three different names. */
  private static final List<String> EXPRESSIONS =
      List.of(
          "(let ((A E) (B E)) (+ A B))",
          "(let* ((A E) (B (+ A 1))) (* A B))",
          "(letrec ((A (lambda (B) (if (< B 1) 0 (A (- B 1))))) (C E)) (+ C (A 2)))",
          "(let A ((B 2) (C E)) (if (= B 0) C (A (- B 1) (+ C 1))))",
          "(let-values (((A B) (values E E)) ((C) (values 1))) (- A B C))",
          "(do ((A 0 (+ A 1)) (B E (+ B A))) ((= A 3) B))",
          "(case (car '(A)) ((B C) 1) ((A) E) (else 3))",
          "(let ((A #f) (B E)) (cond (A 1) (B => (lambda (C) (+ C 1))) (else 0)))",
          "((lambda (A #!optional (B 2) #!key (C 3)) (+ A B C)) E 1 C: E)",
          "((lambda (A . B) (+ A (length B))) E 1 2)",
          "((case-lambda ((A) A) ((A B) (+ A B))) E E)",
          "(let () (define A E) (define (B C) (+ A C)) (B 1))",
          "(guard (A ((number? A) A) (else 0)) (raise E))",
          "(length (show (A a) (B b) (C . c)))",
          "(length (show-all (A 1) (B 2)))",
          "(length (shown `((A a) ,E ,@(list 1 2) (B . b) #(C c))))",
          "(length (shown '((A a) (B b))))",
          "(vector-length (shown [E E]))",
          "(string-length (shown &{a&[E]b}))",
          "(let-syntax ((A (syntax-rules () ((_ (B a) ...) (+ a ...))))) (A (B E) (C E)))",
          "(cond-expand (chibi (A b)) (kawa E))",
          "(begin (set-r-first! a-record E) (+ (r-first a-record) (r-second a-record)))",
          "(from-library E)",
          "(let ((A E)) (if (< A -1000) (unbound-name) A))");

  private static final String PROGRAM =
      """
      (define-library (lib RUN) (export from-library) (import (scheme base))
        (cond-expand (kawa (begin (define offset 1))) (else))
        (begin (define (from-library A) (let ((B A) (C offset)) (+ B C)))))
      (import (lib RUN))
      (define (shown value) (write value) value)
      (define-syntax show (syntax-rules () ((_ clause ...) (shown '(clause ...)))))
      (define-macro (show-all . clauses) (list 'shown (list 'quote clauses)))
      (define-record-type r (make-r A B) r? (A r-first set-r-first!) (B r-second))
      (define a-record (make-r 1 2))
      (define (f) E)
      (display (list (f) E))
      (display "done")
      """;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\b[ABCE]\\b");
  private static final Pattern TOKEN =
      Pattern.compile("&\\{a&\\[|\\]b\\}|#\\(|,@|[()\\[\\]'`,]|[^\\s()\\[\\]]+");

  private RandomProgram() {}

  /** The program's tokens, between any two of which whitespace may stand. */
  static List<String> tokens(Random random) {
    return TOKEN.matcher(fill(PROGRAM, 3, random)).results().map(MatchResult::group).toList();
  }

  private static String fill(String template, int depth, Random random) {
    List<String> names = new ArrayList<>(NAMES);
    Collections.shuffle(names, random);
    return PLACEHOLDER
        .matcher(template)
        .replaceAll(
            found -> {
              if (!found.group().equals("E")) {
                return names.get(found.group().charAt(0) - 'A');
              }
              return depth == 0
                  ? String.valueOf(random.nextInt(9))
                  : fill(EXPRESSIONS.get(random.nextInt(EXPRESSIONS.size())), depth - 1, random);
            });
  }
}
