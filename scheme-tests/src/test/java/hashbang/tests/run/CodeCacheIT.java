package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A later run can be told from the first only by its speed. */
class CodeCacheIT extends SandboxFixture {
  private static final String EXPLANATION = "hashbang: the code is ";
  private static final String HIT = "taken from the cache";
  private static final String LIBRARY =
      "(define-library (%s) (export n) (import (scheme base))"
          + " (begin (define-syntax n (syntax-rules () ((_) %d)))))";

  private record Run(String outcome, Sandbox.Result result) {}

  /** Each is a way in which Kawa's compiled code could differ from what it runs at once. */
  static Stream<Arguments> programs() {
    return Stream.of(
        Arguments.of(
            "(define (a) '(1 \"x\")) (define (b) '(1 \"x\"))"
                + " (write (list (eq? (a) (b)) (eq? (a) (a))))",
            "(#f #t)"),
        Arguments.of(
            "(write '(1.5 -0.0 2/3 1+2i 123456789012345678901 #\\λ k: #u8(1) #(a \"\\x0;\") #!eof))",
            "(1.5 -0.0 2/3 1+2i 123456789012345678901 #\\x3bb k: #u8(1) #(a \"\\x0;\") #!eof)"),
        Arguments.of("(define c '#0=(a . #0#)) (write (eq? c (cdr c)))", "#t"),
        Arguments.of("(write (length '(" + "x ".repeat(20_000) + ")))", "20000"),
        Arguments.of("(write (string-length \"" + "é".repeat(70_000) + "\"))", "70000"),
        Arguments.of(
            "(import (kawa regex)) (write (regex-match #/A(b)/i \"ab\"))", "(\"ab\" \"b\")"),
        Arguments.of("(write (map (lambda (f) (f 4 2)) (list + - max cons)))", "(6 2 4 (4 . 2))"),
        Arguments.of("(write (eq? java.time.Month:MAY (java.time.Month:of 5)))", "#t"),
        Arguments.of("(define-record-type p (mk x) p? (x px)) (write (p? (px (mk 1))))", "#f"),
        Arguments.of("(define-class c () (s init: 4) ((m) s)) (write ((make c):m))", "4"),
        Arguments.of("(define x 1) (define (f) x) (write (fluid-let ((x 2)) (f)))", "2"),
        Arguments.of(
            "(define-values (a b) (values 1 2)) (write (symbol? (gentemp))) (write (gentemp))",
            "#t"),
        Arguments.of("#!/usr/bin/env hashbang\n(write (command-line))", "(\"a.scm\")"),
        Arguments.of(
            "(import (srfi 220))\n#! a 1\n(write (map line-directive-datums (this-file-line-directives)))",
            "((a 1))"),
        Arguments.of(
            "(import (srfi 220)) (define-directive-syntax twice (syntax-rules () ((_ () e) (* 2 e))))"
                + "(write #! twice\n 21)",
            "42"),
        Arguments.of("(write (read (open-input-string \"#! a\\n3\")))", "3"),
        Arguments.of(
            "(define-library (l) (export v) (import (u)) (import (scheme base)) (begin (define v 1)))"
                + " (import (l)) (write v) (java.lang.Class:forName \"u\")",
            "1"),
        Arguments.of("(define (f) nowhere)\n#! a )\n(write 1) (exit 3)", "1"),
        Arguments.of("#! line: 40 \"t.in\"\n(define (f x) (car x))\n(write 1) (f (read))", "1"),
        Arguments.of(
            "(import (u)) (define-library (v) (export v) (import (scheme base)) (begin (define v 2))) (import (v)) (write (+ v (n)))",
            "3"));
  }

  @ParameterizedTest(name = "{index} {1}")
  @MethodSource("programs")
  void aCachedRunIsLikeOneWithoutTheCache(String program, String output) throws IOException {
    box.file("u.scm", LIBRARY.formatted("u", 1)).file("a.scm", program);
    Run first = run("a.scm");
    Run second = run("a.scm");
    assertThat(second.outcome()).as(first.outcome()).isEqualTo(HIT);
    assertThat(second.result())
        .isEqualTo(first.result())
        .isEqualTo(run("--no-cache a.scm").result());
    assertThat(second.result().out()).startsWith(output);
  }

  /** The script prints 1 until the change, and then 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (display 1) → edit app/a.scm
          (include "b.scm") → edit app/b.scm
          (include "here.scm") → echo '(display 2)' >app/here.scm
          (import (p u)) (display (n)) → edit app/two/p/u.sld
          (import (p u)) (display (n)) → mkdir app/one/p; sed s/1/2/ app/two/p/u.sld >app/one/p/u.scm
          (import (p u)) (display (n)) → sed s/1/2/ app/two/p/u.sld >app/u; ln -sf ../../u app/two/p/u.sld
          (import (outer)) (display (n)) → mkdir app/one/p; sed s/1/2/ app/two/p/u.sld >app/one/p/u.sld
          (require "b.scm") → edit app/b.scm
          (require "./link.scm") → echo '(display 2)' >app/c.scm; ln -sf c.scm app/link.scm
          (display (cond-expand ((library (absent)) 2) (else 1))) → touch app/two/absent.sld
          (display (cond-expand (class-exists:Late 2) (else 1))) → echo 'class Late {}' >Late.java; javac Late.java
          """)
  void aChangeToWhatWasReadOrLookedForIsSeen(String program, String change) throws IOException {
    box.file("app/a.scm", "#! import-path: one two\n" + program)
        .file("app/b.scm", "(display 1)")
        .file("here.scm", "(display 1)")
        .file("app/one/empty", "")
        .file("app/one/outer.sld", "(define-library (outer) (export n) (import (p u)))")
        .file("app/two/p/u.sld", LIBRARY.formatted("p u", 1));
    box.shell("ln -s b.scm app/link.scm").clean();
    Run first = run("\"$PWD/app/a.scm\"");
    assertThat(run("\"$PWD/app/a.scm\""))
        .as(first.outcome())
        .isEqualTo(new Run(HIT, new Sandbox.Result(0, "1", "")));
    String keepsSizeAndTime =
        "edit() { touch -r $1 t; sed s/1/2/ $1 >new; cat new >$1; touch -r t $1; }; ";
    box.shell(keepsSizeAndTime + change).clean();
    assertThat(run("\"$PWD/app/a.scm\"").result().clean()).isEqualTo("2");
  }

  @Test
  void modulesMayRequireEachOther() throws IOException {
    box.file("a.scm", "(module-name a) (require \"b.scm\") (display b)")
        .file("b.scm", "(module-name b) (require \"a.scm\") (define b 1)");
    assertThat(run("a.scm").result().clean()).isEqualTo("1");
    assertThat(run("a.scm")).isEqualTo(new Run(HIT, new Sandbox.Result(0, "1", "")));
  }

  @Test
  void aClassThatKawaLoadsTwiceIsNotCached() throws IOException {
    box.file("base.scm", "(define-simple-class base () ((size) 1))")
        .file("a.scm", "(import (base)) (define-simple-class a (base))");
    assertThat(run("a.scm").outcome()).isEqualTo("not cached: it has two classes named base");
  }

  @Test
  void aJarThatIsBuiltAgainIsSeen() throws IOException {
    String build =
        "echo 'public class L { public static %s v() { return 1; } }' >L.java; javac -d out L.java; jar cf l.jar -C out .; touch -t 200001010000 l.jar";
    box.file("a.scm", "(display (L:v))").shell(build.formatted("short")).clean();
    String command = "CLASSPATH=l.jar hashbang --explain-cache a.scm";
    assertThat(box.shell(command + "; " + command).err()).contains(HIT);
    box.shell(build.formatted("float")).clean();
    assertThat(box.shell(command).out()).isEqualTo("1.0");
    assertThat(box.shell(command.replace("l.jar", "out")).err())
        .contains("L, which is not in a jar");
  }

  @Test
  void optionsArePartOfTheKey() throws IOException {
    box.file("a.scm", "(import (kawa base)) (write (keyword? (car '(k: 1))))");
    assertThat(run("a.scm").result().clean()).isEqualTo("#t");
    assertThat(run("--r7rs a.scm").result().clean()).isEqualTo("#f");
    assertThat(run("--r7rs a.scm")).isEqualTo(new Run(HIT, new Sandbox.Result(0, "#f", "")));
    assertThat(run("--refresh --r7rs a.scm").outcome()).contains("--refresh was given");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (define-syntax m (lambda (x) 1)) (m) → a.scm → procedural macro of its own ran in the compiler, at a.scm:1
          (define-macro (m) 1) (m) → a.scm → procedural macro
          (let-syntax ((m (begin (newline) (syntax-rules () ((_) 1))))) (m)) → a.scm → procedural macro
          (define-library (l) (export m) (import (kawa base)) (begin (define-syntax m (lambda (x) 1)))) (import (l)) (m) → a.scm → procedural macro
          (display (interaction-environment)) → a.scm → eval or load
          (define-for-syntax x 1) (display x) → a.scm → only the compiler runs
          (begin-for-syntax (display 1)) → a.scm → only the compiler runs
          (eval 1) → a.scm → eval or load
          (map load '()) → a.scm → eval or load
          (display '#,(path "x")) → a.scm → a constant of the class
          (if) → a.scm → errors
          1 → x=1 a.scm → run with x=1
          1 → -f a.scm → by itself
          """)
  void whatCouldDifferIsNotCachedAndSaysWhy(String program, String arguments, String reason)
      throws IOException {
    box.file("a.scm", program);
    assertThat(run(arguments).outcome()).startsWith("not cached: ").contains(reason);
  }

  @Test
  void whatRunsBeforeTheCompilerPreventsCaching() throws IOException {
    box.file("a.scm", "(display 1)");
    run("-Duser.home=. a.scm");
    box.file(".kawarc.scm", "(define (display x) (write 2))");
    assertThat(run("-Duser.home=. a.scm").outcome()).contains(".kawarc.scm");
    run("a.scm");
    box.file("META-INF/services/hashbang.reader.DirectiveHandler", "");
    assertThat(run("a.scm").outcome()).contains("handler");
  }

  @Test
  void racesDamageAndALockedFolderAreHarmless() throws IOException {
    box.variable("XDG_CACHE_HOME", box.folder + "/cache").file("a.scm", "(display 1)");
    box.shell(
            "hashbang -e ''; rm -rf cache/hashbang/code; hashbang --no-cache a.scm; test ! -e cache/hashbang/code")
        .clean();
    assertThat(box.shell("for i in 1 2 3 4 5 6 7 8; do hashbang a.scm & done; wait").clean())
        .isEqualTo("11111111");
    assertThat(box.shell("cd cache/hashbang; stat -c %a code code/*").clean())
        .isEqualTo("700\n600\n");
    for (String damage :
        new String[] {"truncate -s -9 *", "truncate -s 0 *", "sed -i s/display/dismiss/ *"}) {
      assertThat(run("a.scm").outcome()).isEqualTo(HIT);
      box.shell("cd cache/hashbang/code; " + damage).clean();
      assertThat(run("a.scm"))
          .isEqualTo(
              new Run(
                  "compiled and cached: it was not in the cache", new Sandbox.Result(0, "1", "")));
    }
    box.shell("chmod go+w cache/hashbang/code").clean();
    assertThat(run("a.scm").outcome()).endsWith("is not yours alone");
    // Even root can't make a folder where a file is.
    box.shell("rm -r cache/hashbang/code; touch cache/hashbang/code").clean();
    assertThat(run("a.scm"))
        .matches(
            run -> run.outcome().endsWith("can't be written") && run.result().clean().equals("1"));
  }

  @Test
  void aKillBeforeTheEntryIsInPlaceLeavesNone() throws IOException {
    assumeTrue(box.shell("strace -o /dev/null true").status() == 0, "strace is not usable");
    box.variable("XDG_CACHE_HOME", box.folder + "/cache").file("a.scm", "(display 1)");
    box.shell("hashbang -e ''; rm -rf cache/hashbang/code").clean();
    String killed =
        "strace -f -o /dev/null -e trace=/rename -e inject=/rename:error=EIO:signal=KILL hashbang a.scm";
    assertThat(box.shell(killed + "; ls -A cache/hashbang/code").out()).matches(".*\\.tmp\n");
    assertThat(run("a.scm").result().clean()).isEqualTo("1");
    assertThat(run("a.scm").outcome()).isEqualTo(HIT);
  }

  @Test
  void theOldestEntriesMakeRoom() throws IOException {
    box.variable("XDG_CACHE_HOME", box.folder + "/cache").file("a.scm", "1").file("b.scm", "2");
    run("a.scm");
    box.shell("cd cache/hashbang/code; truncate -s 65M old; touch -t 200001010000 old").clean();
    run("b.scm");
    assertThat(box.folder.resolve("cache/hashbang/code/old")).doesNotExist();
    assertThat(run("a.scm").outcome()).isEqualTo(HIT);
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
