package hashbang.runner.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.CodeCacheFixture;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the cache keeps, under which key, and what it says of the rest. */
class CodeCacheTest extends CodeCacheFixture {
  /** Each is a way in which Kawa's compiled code could differ from what it runs at once. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '`',
      textBlock =
          """
          (define (a) '(1 "x")) (define (b) '(1 "x")) (write (list (eq? (a) (b)) (eq? (a) (a)))) → (#f #t)
          (define c '#0=(a . #0#)) (write (eq? c (cdr c))) → #t
          (import (kawa regex)) (write (regex-match #/A(b)/i "ab")) → ("ab" "b")
          (write (map (lambda (f) (f 4 2)) (list + - max cons))) → (6 2 4 (4 . 2))
          (write (eq? java.time.Month:MAY (java.time.Month:of 5))) → #t
          (define-record-type p (mk x) p? (x px)) (write (p? (px (mk 1)))) → #f
          (define-class c () (s init: 4) ((m) s)) (write ((make c):m)) → 4
          (define x 1) (define (f) x) (write (fluid-let ((x 2)) (f))) → 2
          (import (srfi 220)) (define-directive-syntax twice (syntax-rules () ((_ () e) (* 2 e)))) (write #! twice¶ 21) → 42
          (write (read (open-input-string "#! a\\n3"))) → 3
          (import (u)) (define-library (v) (export v) (import (scheme base)) (begin (define v 2))) (import (v)) (write (+ v (n))) → 3
          (define (a) 'dc:title) (write (list (eq? (a) 'dc:title) (equal? '(a:b) (list 'a:b)))) → (#t #t)
          (write (symbol->string 'a:b)) → "a:b"
          (test-runner-current (test-runner-null)) (test-begin "t") (test-equal 2 (java.lang.Integer:parseInt "2")) (test-equal 1 ((java.util.ArrayList [0]):size)) (write (test-runner-pass-count (test-runner-get))) → 2
          """)
  void aCachedRunIsLikeOneWithoutTheCache(String program, String output) throws Throwable {
    file("u.scm", LIBRARY.formatted("u", 1));
    file("a.scm", program.replace('¶', '\n'));
    assertThat(cachedRun()).isEqualTo(new Run(HIT, output, ""));
    assertThat(run("--no-cache"))
        .isEqualTo(new Run("not cached: --no-cache was given", output, ""));
  }

  @Test
  void theCompilersWarningsArePrintedEachTime() throws Throwable {
    file("a.scm", "(define (f) nowhere)\n#! a )\n(write 1)");
    assertThat(cachedRun().err()).contains("nowhere").isEqualTo(run("--no-cache").err());
  }

  @Test
  void modulesMayRequireEachOther() throws Throwable {
    file("a.scm", "(module-name a) (require \"b.scm\") (display b)");
    file("b.scm", "(module-name b) (require \"a.scm\") (define b 1)");
    assertThat(cachedRun()).isEqualTo(new Run(HIT, "1", ""));
  }

  @Test
  void optionsAndTheReleaseArePartOfTheKey() throws Throwable {
    file("a.scm", "(import (kawa base)) (write (keyword? (car '(k: 1))))");
    assertThat(run()).isEqualTo(new Run(FIRST, "#t", ""));
    assertThat(cachedRun("--r7rs")).isEqualTo(new Run(HIT, "#f", ""));
    assertThat(run("--refresh", "--r7rs").outcome())
        .isEqualTo("compiled and cached: --refresh was given");
    assertThat(run().outcome()).isEqualTo(HIT);
    properties.setProperty("hashbang.identity", "another release");
    assertThat(run().outcome()).isEqualTo(FIRST);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          x=1 → it is run with x=1
          -f → only a script file that is run by itself is cached, not -e, -f or standard input
          """)
  void aCommandLineThatTheKeyDoesNotCoverIsNotCached(String option, String reason)
      throws Throwable {
    assertThat(outcomeOf("1", option)).isEqualTo("not cached: " + reason);
  }

  @Test
  void anInitFilePreventsCaching() throws Throwable {
    assertThat(outcomeOf("1")).isEqualTo(FIRST);
    file(".kawarc.scm", "(define (display x) (write 2))");
    assertThat(run().outcome()).startsWith("not cached: ~/.kawarc.scm runs before it");
  }

  @Test
  void codeThatCannotBeKeptIsNotCached() throws Throwable {
    file("base.scm", "(define-simple-class base () ((size) 1))");
    assertThat(outcomeOf("(import (base)) (define-simple-class a (base))"))
        .isEqualTo("not cached: it has two classes named base");
    assertThat(outcomeOf("(if)")).isEqualTo("not cached: it has errors");
  }

  @Test
  void aDamagedEntryIsReplaced() throws Throwable {
    file("a.scm", "(display 1)");
    cachedRun();
    for (UnaryOperator<String> damage :
        List.<UnaryOperator<String>>of(
            text -> text.substring(0, text.length() - 9),
            text -> "",
            text -> text.replace("display", "dismiss"))) {
      try (Stream<Path> entries = Files.list(codeFolder())) {
        Path entry = entries.findFirst().orElseThrow();
        Files.writeString(entry, damage.apply(Files.readString(entry, ISO_8859_1)), ISO_8859_1);
      }
      assertThat(run()).isEqualTo(new Run(FIRST, "1", ""));
      assertThat(run().outcome()).isEqualTo(HIT);
    }
  }

  @Test
  void aScriptRunsWithoutAFolderThatCanBeUsed() throws Throwable {
    file("a.scm", "(display 1)");
    run("--no-cache");
    assertThat(codeFolder()).doesNotExist();
    // Even root can't make a folder where a file is.
    file(".cache/hashbang/code", "");
    assertThat(run())
        .isEqualTo(new Run("not cached: .cache/hashbang/code can't be written", "1", ""));
    Files.delete(codeFolder());
    cachedRun();
    Files.setPosixFilePermissions(codeFolder(), PosixFilePermissions.fromString("rwx-w--w-"));
    assertThat(run())
        .isEqualTo(new Run("not cached: other users have access to .cache/hashbang/code", "1", ""));
  }

  @Test
  void anOldEntryMakesRoomForANewOne() throws Throwable {
    outcomeOf("1");
    Path old = Files.write(codeFolder().resolve("old"), new byte[65 << 20]);
    old.toFile().setLastModified(0);
    run("--r7rs");
    assertThat(old).doesNotExist();
    assertThat(run().outcome()).isEqualTo(HIT);
  }

  private Path codeFolder() {
    return folder.resolve(".cache/hashbang/code");
  }
}
