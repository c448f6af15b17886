package hashbang.scanner.reuse;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GlobTest {
  @ParameterizedTest
  @CsvSource({
    "*.scm, a.scm, true, true",
    "*.scm, lib/a.scm, false, true",
    "*.scm, a.scm.in, false, false",
    "lib/**, lib/x/a.scm, true, true",
    "lib/**, library, false, false",
    "**/a.scm, a.scm, true, false",
    "lib/**/*.scm, lib/x/y/a.scm, true, true",
    "lib, lib/a.scm, false, false",
    "?.scm, 𝜆.scm, false, true",
    "[a].scm, [a].scm, true, true",
    "\\*.scm, *.scm, true, true",
    "\\*.scm, a.scm, false, false",
    "a\\\\b, a\\b, true, true",
  })
  void eachFormatHasItsOwnWildcards(String pattern, String path, boolean inToml, boolean inDep5) {
    assertThat(Glob.ofToml(pattern).matches(path)).isEqualTo(inToml);
    assertThat(Glob.ofDep5(pattern).matches(path)).isEqualTo(inDep5);
  }

  @Test
  void manyStarsDoNotBacktrack() {
    assertThat(Glob.ofToml("**a".repeat(50) + "b").matches("a".repeat(200))).isFalse();
  }
}
