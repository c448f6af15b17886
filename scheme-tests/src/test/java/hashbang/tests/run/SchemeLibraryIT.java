package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** Scheme libraries that lie in jars as source. */
class SchemeLibraryIT extends SandboxFixture {
  private static final String LIBRARY =
      "(define-library (acme text) (export who) (import (scheme base))\n%s)";

  @Test
  void aJarsLibraryIncludesAndImportsAndIsCachedAndExported() throws IOException {
    box.file(
            "res/acme/text.sld",
            LIBRARY.formatted("(import (acme name)) (include \"text/body.scm\")"))
        .file("res/acme/text/body.scm", "#! a note\n(define (who) name)")
        .file(
            "res/acme/name.scm",
            "(define-library (acme name) (export name) (import (scheme base)) (begin (define name 'jar)))")
        .file("res/scheme/write.sld", "(this must not displace Kawa's own")
        .file(
            "a.scm",
            "#! class-path: \"my lib.jar\"\n#! import-path: own\n(import (acme text) (scheme write))\n(display (who))");
    box.shell("mkdir own && jar cf 'my lib.jar' -C res . && rm -r res").clean();
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("jar");
    assertThat(box.shell("hashbang a.scm; hashbang --explain-cache a.scm").err())
        .contains("taken from the cache");
    assertThat(box.shell("hashbang --export=a.jar a.scm && java -jar a.jar").clean())
        .isEqualTo("jar");

    box.file("own/acme/text.sld", LIBRARY.formatted("(begin (define (who) 'own))"));
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("own");
  }

  @Test
  void anErrorNamesTheJarAndTheEntry() throws IOException {
    box.file("res/acme/text.sld", LIBRARY.formatted("(begin (define (who x) (car x)))"))
        .file("a.scm", "#! class-path: text.jar\n(import (acme text))\n(display (who 1))");
    assertThat(box.shell("jar cf text.jar -C res . && hashbang --errors=brief a.scm").err())
        .contains("/text.jar/acme/text.sld:2: car needs a pair");
  }
}
