package hashbang.tests.scan;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code list --plugin}, and scans from Scheme. */
class PlugInIT extends SandboxFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  private Sandbox.Result listWith(String plugIn, String scanned) throws IOException {
    return box.file("p.scm", IMPORT + plugIn)
        .file("a.scm", scanned)
        .hashbang("list", "--json", "--plugin", "p.scm", "a.scm");
  }

  @Test
  void anAlistBecomesJsonWithNothingLost() throws IOException {
    String plugIn =
        """
        (add-line-directive-kind! 'k (lambda (d)
          `((s . ,(string-copy "a\\x1b;")) (y . b) (c . #\\c) (n . 1) (n . 2.5) (big . ,(expt 10 20))
            (t . #t) (f . #f) (l 1 #(x ())) (p . (1/2 (a . b) +inf.0)))))""";
    assertThat(listWith(plugIn, "#! x").clean().replace('"', '\''))
        .endsWith(
            "'k':{'s':'a\\u001B','y':'b','c':'c','n':[1,2.5],'big':100000000000000000000,"
                + "'t':true,'f':false,'l':[1,['x',[]]],'p':['1/2','(a . b)','+inf.0']}}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '¦',
      textBlock =
          """
          k    → (error "boom")                                       → boom
          k    → #t                                                   → must give #f or an alist
          k    → (let f ((n 0)) (if (< n 0) n (+ 1 (f (+ n 1)))))     → StackOverflowError
          k    → (primitive-throw (java.lang.AssertionError "never")) → never
          k    → '((a . #0=(#0#)))                                    → can't list
          line → '()                                                  → rename the kind
          """)
  void aFailureIsAnErrorAtItsDirectiveAndTheRestIsListed(String kind, String body, String cause)
      throws IOException {
    Sandbox.Result result =
        listWith(
            "(add-line-directive-kind! '%s (lambda (d) (and (= (line-directive-line d) 2) %s)))"
                .formatted(kind, body),
            "#! a\n #! vim: et\n#! c\n");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).hasLineCount(3).contains("\"vim\":[");
    assertThat(result.err()).hasLineCount(1).startsWith("a.scm:2:2: ").contains(cause);
  }

  @Test
  void aPlugInThatIsNotThreadSafeGetsTheFilesInOrderInItsOwnThread() throws IOException {
    for (int i = 0; i < 200; i++) {
      box.file("tree/%d/%d.scm".formatted(i % 7, i), "#! a");
    }
    box.file(
        "p.scm",
        IMPORT
            + """
            (define count 0)
            (define home (java.lang.Thread:currentThread))
            (add-line-directive-kind! 'k (lambda (d)
              (set! count (+ count 1))
              (and (eq? home (java.lang.Thread:currentThread)) `((n . ,count)))))""");
    assertThat(box.hashbang("list", "--json", "--plugin=p.scm", "tree").clean().lines())
        .map(line -> line.substring(line.lastIndexOf(':') + 1))
        .isEqualTo(IntStream.rangeClosed(1, 200).mapToObj(n -> n + "}}").toList());
  }

  @Test
  void whatAPlugInPrintsStaysOutOfTheListingAndItsActionsDoNotRun() throws IOException {
    String plugIn =
        """
        (display "loading ")
        (add-line-directive-kind! 'k (lambda (d) (display "asked") '()))
        (set-line-directive-handler! 'k (lambda (value d) (display "acted")))""";
    Sandbox.Result result = listWith(plugIn, "#! a");
    assertThat(result.out()).startsWith("{").endsWith("\"k\":{}}\n");
    assertThat(result.err()).isEqualTo("loading asked");
  }

  @Test
  void jarsAndSchemeFilesGoTogether() throws IOException {
    box.shell(
            "jar cf 'a b.jar' -C classes . -C '%s' . && jar cf hollow.jar -C '%1$s' ."
                .formatted(compileExampleHandler()))
        .clean();
    box.file("p.scm", IMPORT + "(add-line-directive-kind! '|k\\x1b;| (lambda (d) '()))")
        .file("a.scm", "#! deprecated: yes");
    assertThat(box.hashbang("list", "--plugin", "p.scm", "--plugin", "a b.jar", "a.scm").clean())
        .isEqualTo("a.scm:1:1  deprecated,k\\x1b;  deprecated: yes\n");
    assertThat(box.hashbang("list", "--plugin", "hollow.jar", "a.scm").refusal())
        .contains("can't load the plug-in hollow.jar", "DeprecatedHandler not found");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (if)                                              → p.scm:2:1: too few expressions
          (a                                                → p.scm:2:1: unexpected EOF
          (error "boom")                                    → plug-in p.scm:2: #<ERROR boom>
          (add-line-directive-kind! 'k (lambda (v d) #f))   → must take one argument
          (exit)                                            → it called exit
          (add-line-directive-kind! 'k (lambda (d) (exit))) → stopped the scan
          """)
  void aPlugInThatCannotRunIsAWrongCall(String plugIn, String message) throws IOException {
    Sandbox.Result result = listWith(plugIn, "#! a");
    assertThat(result.refusal()).contains(message);
    assertThat(result.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"none.scm, no such file", "none.jar, no such file", "., folder", "a.jar, zip"})
  void soIsOneThatCannotBeRead(String file, String cause) throws IOException {
    box.file("a.scm", "#! a").file("a.jar", "text");
    assertThat(box.hashbang("list", "--plugin", file, "a.scm").refusal())
        .startsWith("hashbang: can't load the plug-in " + file + ": ")
        .contains(cause);
  }

  @Test
  void whatAPlugInAsksForInVainIsWarnedOf() throws IOException {
    Sandbox.Result result = listWith("#! dependencies: a:b:1\n", "#! a");
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("p.scm:2:4: warning - a plug-in's manifest", "adds a kind");
    assertThat(runScript(IMPORT + "(remove-line-directive-kind! 'spdx)").err())
        .startsWith("main.scm:2: warning - can't remove 'spdx'");
  }

  @ParameterizedTest
  @CsvSource({
    "MIT, true",
    "Zlib or (MIT and ISC), true",
    "Apache-2.0 WITH LLVM-exception, true",
    "MIT and GPL-2.0-only, false",
    "Zlib OR MIT AND Zlib, false",
    "MIT GPL-2.0-only, false",
    "(MIT, false"
  })
  void theExampleCheckerJudgesAnExpression(String expression, boolean allowed) throws IOException {
    box.file("a.scm", "#! ; SPDX-License-Identifier: " + expression);
    Sandbox.Result result = box.hashbang(Sandbox.PROJECT + "/examples/check-licences.scm", "a.scm");
    assertThat(result.out())
        .isEqualTo(allowed ? "" : "a.scm:1: \"" + expression + "\" is not allowed\n");
    assertThat(result.status()).isEqualTo(allowed ? 0 : 1);
  }

  @Test
  void aScanFromSchemePrintsFaultsAndGoesOn() throws IOException {
    box.file("a b#%41.scm", "#lang racket\n#! 1)\n(f #:k #\\\")\n#! last");
    Sandbox.Result result =
        runScript(
            IMPORT + "(write (map line-directive-datums (scan-line-directives \"a b#%41.scm\")))");
    assertThat(result.out()).isEqualTo("(#f (last))");
    assertThat(result.err()).hasLineCount(1).startsWith("a b#%41.scm:2:5: warning - ");
  }
}
