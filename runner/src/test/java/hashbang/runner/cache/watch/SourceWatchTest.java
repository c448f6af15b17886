package hashbang.runner.cache.watch;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.CodeCacheFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A change to a source that was read or looked for is seen. Each script prints 1, and then 2. */
class SourceWatchTest extends CodeCacheFixture {
  /** The file is written as a copy of the original in which each 1 has become 2. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (display 1) → a.scm → a.scm
          (include "b.scm") → b.scm → b.scm
          (include "far.scm") → one/far.scm → two/far.scm
          (require "b.scm") → b.scm → b.scm
          (import (p u)) (display (n)) → two/p/u.sld → two/p/u.sld
          (import (p u)) (display (n)) → one/p/u.scm → two/p/u.sld
          (import (outer)) (display (n)) → one/p/u.sld → two/p/u.sld
          (display (cond-expand ((library (absent)) 2) (else 1))) → two/absent.sld → b.scm
          """)
  void anEditedOrNewFileIsSeen(String program, String name, String original) throws Throwable {
    cache(program);
    file(name, changed(original));
    assertThat(run()).isEqualTo(new Run("compiled and cached: " + name + " has changed", "2", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (import (p u)) (display (n)) → two/p/u.sld
          (include "link.scm") → link.scm
          (require "./link.scm") → link.scm
          (  require ; why¶ #| not |# "link.scm" ) → link.scm
          (require"l\\x69;nk.scm") → link.scm
          (define-syntax use (syntax-rules () ((_ how file) (how file)))) (use require "link.scm") → link.scm
          """)
  void aLinkThatLeadsElsewhereIsSeen(String program, String link) throws Throwable {
    cache(program.replace('¶', '\n'));
    Path target = Path.of(file("c.scm", changed(link)));
    Files.delete(folder.resolve(link));
    Files.createSymbolicLink(folder.resolve(link), target);
    assertThat(run()).extracting(Run::out, Run::err).containsExactly("2", "");
  }

  private void cache(String program) throws Throwable {
    file("a.scm", "#! import-path: one two\n" + program);
    Files.createSymbolicLink(folder.resolve("link.scm"), Path.of(file("b.scm", "(display 1)")));
    file("one/outer.sld", "(define-library (outer) (export n) (import (p u)))");
    file("two/p/u.sld", LIBRARY.formatted("p u", 1));
    file("two/far.scm", "(display 1)");
    assertThat(cachedRun()).isEqualTo(new Run(HIT, "1", ""));
  }

  private String changed(String name) throws IOException {
    return Files.readString(folder.resolve(name)).replace('1', '2');
  }
}
