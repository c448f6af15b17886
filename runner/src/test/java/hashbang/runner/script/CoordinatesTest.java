package hashbang.runner.script;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CoordinatesTest {
  @ParameterizedTest
  @CsvSource({
    "a.b:c, '', '', '', a.b:c, true",
    "a.b:c:1, '', '', 1, a.b:c, false",
    "a.b:c:pom:1-SNAPSHOT, pom, '', 1-SNAPSHOT, a.b:c:pom, false",
    "a.b:c:jar:linux:1, jar, linux, 1, a.b:c:jar:linux, false",
    "'a.b:c:[1,2)', '', '', '[1,2)', a.b:c, true",
    "'a.b:c:(,2]', '', '', '(,2]', a.b:c, true",
    "a.b:c:LATEST, '', '', LATEST, a.b:c, true",
    "a.b:c:RELEASE, '', '', RELEASE, a.b:c, true"
  })
  void theVersionComesLast(
      String text, String type, String classifier, String version, String rest, boolean isOpen) {
    Coordinates parsed = Coordinates.parse(text);
    assertThat(parsed)
        .isEqualTo(new Coordinates("a.b", "c", type, classifier, version))
        .hasToString(text);
    assertThat(parsed.withoutVersion()).isEqualTo(rest);
    assertThat(parsed.hasOpenVersion()).isEqualTo(isOpen);
    assertThat(parsed.library()).isEqualTo("a.b:c");
    assertThat(parsed.folder()).isEqualTo("/a/b/c/");
  }

  @ParameterizedTest
  @CsvSource({
    "a:b:jar:1, true",
    "a:b:jar:linux:1~2+3, true",
    "a:b:1, false",
    "a:b:jar:c:d:1, false",
    "a:b:jar:, false",
    "'a:b:jar:[1,2)', false",
    "a:..:jar:1, false",
    "a:b:jar:1/2, false",
    "a:b:jar:1 2, false"
  })
  void aLockNamesOneFileInsideTheRepository(String text, boolean isValid) {
    assertThat(Coordinates.namesOneFile(text)).isEqualTo(isValid);
  }
}
