package hashbang.scanner.words;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CuesTest {
  @ParameterizedTest
  @CsvSource({
    "LICENCES, true",
    ";;;GPLv3, true",
    "“MIT”, true",
    "x©, true",
    "(C) 2021, true",
    "利用許諾, true",
    "submit a list, false",
    "(abc) lice, false",
    "über, false",
  })
  void findsTheStartsOfWords(String text, boolean expected) {
    Cues cues = new Cues(List.of("c)", "©"));
    byte[] utf8 = ("mit" + text + " mit").getBytes(UTF_8);
    assertThat(cues.in(text)).isEqualTo(expected);
    assertThat(cues.in(utf8, 3, utf8.length - 4)).isEqualTo(expected);
  }
}
