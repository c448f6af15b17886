package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.ExportFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * A later run can be told from the first only by its speed. These tests need separate processes;
 * the cache's rules are tested in the runner.
 */
class CodeCacheIT extends ExportFixture {
  private static final String EXPLANATION = "hashbang: the code is ";
  private static final String HIT = "taken from the cache";
  private static final String LIBRARY =
      "(define-library (u) (export n) (import (scheme base))"
          + " (begin (define-syntax n (syntax-rules () ((_) 1)))))";

  private record Run(String outcome, Sandbox.Result result) {}

  /** Each line shows something that the compiler leaves in its JVM, and that the next one lacks. */
  @Test
  void aCachedRunHasTheSameConstantsWarningsAndStatus() throws IOException {
    String script =
        """
        #!/usr/bin/env hashbang
        #! a 1
        (import (srfi 220) (kawa regex) (u))
        (define (show . all) (write all) (newline))
        (show (command-line) (map line-directive-datums (this-file-line-directives)))
        (define (a) '(1 "x")) (define (b) '(1 "x")) (define cycle '#0=(a . #0#))
        (show (eq? (a) (b)) (eq? (a) (a)) (eq? cycle (cdr cycle)))
        (show '(1.5 -0.0 2/3 1+2i 123456789012345678901 #\\λ k: #u8(1) #(a "\\x0;") #!eof))
        (show (length '(%s)) (string-length "%s"))
        (show (regex-match #/A(b)/i "ab") (map (lambda (f) (f 4 2)) (list + - max cons)))
        (define-record-type p (mk x) p? (x px)) (define-class c () (s init: 4) ((m) s))
        (show (eq? java.time.Month:MAY (java.time.Month:of 5)) (p? (px (mk 1))) ((make c):m))
        (define x 1) (define (f) x)
        (define-directive-syntax twice (syntax-rules () ((_ () e) (* 2 e))))
        (show (fluid-let ((x 2)) (f)) (read (open-input-string "#! a\\n3")) (+ 2 (n)) #! twice
          21)
        (define (g) nowhere)
        (define-values (y z) (values 1 2))
        (show (symbol? (gentemp))) (show (gentemp) 'dc:title)
        (test-runner-current (test-runner-null))
        (test-begin "t") (test-equal 2 (java.lang.Integer:parseInt "2"))
        (show (test-result-alist (test-runner-get)))
        (exit 3)
        """
            .formatted("x ".repeat(20_000), "é".repeat(70_000));
    Sandbox.Result result = sameEachWay(script);
    assertThat(result.out())
        .startsWith(
            """
            (("a.scm") ((/usr/bin/env hashbang) (a 1) (twice)))
            (#f #t #t)
            ((1.5 -0.0 2/3 1+2i 123456789012345678901 #\\x3bb k: #u8(1) #(a "\\x0;") #!eof))
            (20000 70000)
            (("ab" "b") (6 2 4 (4 . 2)))
            (#t #f 4)
            (2 3 3 42)
            (#t)
            """);
    assertThat(result.out()).contains("(result-kind . pass)");
    assertThat(result.err()).contains("nowhere");
    assertThat(result.status()).isEqualTo(3);
  }

  @Test
  void aCachedRunHasTheSameStackTraces() throws IOException {
    Sandbox.Result result =
        sameEachWay(
            """
            (define-library (l) (export v) (import (u)) (import (scheme base)) (begin (define v 1)))
            (import (l)) (write v)
            (try-catch (java.lang.Class:forName "u") (e java.lang.Exception (e:printStackTrace)))
            #! line: 40 "t.in"
            (define (f x) (car x))
            #! a )
            (f (read))
            """);
    assertThat(result.out()).isEqualTo("1");
    assertThat(result.err()).contains("ClassNotFoundException", "(t.in:40)");
    assertThat(result.status()).isEqualTo(255);
  }

  @Test
  void whatAppearsInTheCurrentFolderOrOnTheClassPathIsSeen() throws IOException {
    jar("a.jar", Map.of("META-INF/MANIFEST.MF", "Class-Path: b[1].jar\n"));
    box.file("here.scm", "(display 1)");
    box.file(
        "app/a.scm",
        """
        #! class-path: "../a.jar"
        (include "here.scm")
        (display (cond-expand (class-exists:Late; why
          2) (else 1)))
        (display (cond-expand (class-exists:Far 2) (else 1)))
        """);
    String script = "\"$PWD/app/a.scm\"";
    run(script);
    assertThat(run(script)).isEqualTo(hit("1 1 1"));
    box.file("app/here.scm", "(display 2)");
    assertThat(afterChange(script)).isEqualTo("2 1 1");
    compile(".", "Late", "class Late {}");
    assertThat(afterChange(script)).isEqualTo("2 2 1");
    compile("far", "Far", "class Far {}");
    pack("b[1].jar", "far");
    assertThat(afterChange(script)).isEqualTo("2 2 2");
  }

  @Test
  void aJarThatIsBuiltAgainIsSeen() throws IOException {
    box.file("a.scm", "(display (L:v))").variable("CLASSPATH", "l.jar");
    buildJarThatReturns("short");
    run("a.scm");
    assertThat(run("a.scm")).isEqualTo(hit("1"));
    buildJarThatReturns("float");
    assertThat(run("a.scm").result().clean()).isEqualTo("1.0");
  }

  @Test
  void cachedCodeRunsUnderItsOptions() throws IOException {
    box.file("a.scm", "(import (kawa base)) (write (keyword? (car '(k: 1))))");
    assertThat(run("--r7rs a.scm").result().clean()).isEqualTo("#f");
    assertThat(run("--r7rs a.scm")).isEqualTo(hit("#f"));
  }

  @Test
  void aHandlerThatAppearsInTheCurrentFolderPreventsCaching() throws IOException {
    box.file("a.scm", "(display 1)");
    assertThat(run("a.scm").outcome()).startsWith("compiled and cached");
    box.file("META-INF/services/hashbang.reader.DirectiveHandler", "");
    assertThat(run("a.scm").outcome()).contains("handler");
  }

  @Test
  void racesAreHarmless() throws IOException {
    box.ownCache().file("a.scm", "(display 1)").shell("rm -rf cache/hashbang/code").clean();
    assertThat(box.shell("for i in 1 2 3 4 5 6 7 8; do hashbang a.scm & done; wait").clean())
        .isEqualTo("11111111");
    assertThat(box.shell("cd cache/hashbang; stat -c %a code code/*").clean())
        .isEqualTo("700\n600\n");
    assertThat(run("a.scm")).isEqualTo(hit("1"));
  }

  @Test
  void aKillBeforeTheEntryIsInPlaceLeavesNone() throws IOException {
    assumeTrue(box.shell("strace -o /dev/null true").status() == 0, "strace is not usable");
    box.ownCache().file("a.scm", "(display 1)");
    box.shell("hashbang a.scm; rm -rf cache/hashbang/code").clean();
    String killed =
        "strace -f -o /dev/null -e trace=/rename -e inject=/rename:error=EIO:signal=KILL hashbang a.scm";
    assertThat(box.shell(killed + "; ls -A cache/hashbang/code").out()).matches(".*\\.tmp\n");
    assertThat(run("a.scm").result().clean()).isEqualTo("1");
    assertThat(run("a.scm").outcome()).isEqualTo(HIT);
  }

  private Sandbox.Result sameEachWay(String script) throws IOException {
    box.file("u.scm", LIBRARY).file("a.scm", script);
    Run first = run("a.scm");
    assertThat(run("a.scm")).as(first.toString()).isEqualTo(new Run(HIT, first.result()));
    assertThat(run("--no-cache a.scm").result()).isEqualTo(first.result());
    return first.result();
  }

  /** The output of a run that must have left an entry, which the next change has to displace. */
  private String afterChange(String script) throws IOException {
    Run run = run(script);
    assertThat(run.outcome()).matches("compiled and cached: .* has changed");
    return run.result().clean();
  }

  private void buildJarThatReturns(String type) throws IOException {
    compile("out", "L", "public class L { public static " + type + " v() { return 1; } }");
    pack("l.jar", "out");
    box.shell("touch -t 200001010000 l.jar").clean();
  }

  private static Run hit(String output) {
    return new Run(HIT, new Sandbox.Result(0, output, ""));
  }

  private Run run(String arguments) throws IOException {
    Sandbox.Result result = box.shell("hashbang --explain-cache " + arguments);
    int start = result.err().indexOf(EXPLANATION);
    assertThat(start).as(result.err()).isNotNegative();
    int end = result.err().indexOf('\n', start);
    String rest = result.err().substring(0, start) + result.err().substring(end + 1);
    return new Run(
        result.err().substring(start + EXPLANATION.length(), end),
        new Sandbox.Result(result.status(), result.out(), rest));
  }
}
