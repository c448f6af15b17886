package hashbang.scanner.detect;

import static hashbang.scanner.detect.DetectorFixture.detections;
import static hashbang.scanner.detect.DetectorFixture.stated;
import static hashbang.scanner.detect.DetectorFixture.wrapped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import hashbang.scanner.spdx.SpdxTexts;
import hashbang.scanner.words.DataFile;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DetectorTest {
  static Stream<Arguments> sentences() {
    String table = DataFile.text("prose.txt").replaceAll("(?m)^#.*\n", "");
    return Arrays.stream(table.split("(?m)^="))
        .filter(row -> !row.isBlank())
        .map(row -> row.split("\n", 2))
        .map(row -> Arguments.of(row[1], row[0].strip()));
  }

  @ParameterizedTest
  @MethodSource
  void sentences(String text, String expected) {
    assertThat(String.join(" | ", stated(text))).isEqualTo(expected);
  }

  /** A listed text, a pattern in it, what takes its place, and what the result states. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          MIT | (?s)THE SOFTWARE IS PROVIDED.* | '' | MIT
          MIT | THE AUTHORS OR COPYRIGHT HOLDERS | FROB RESEARCH LTD | MIT
          MIT | this software and associated documentation files | this source code | MIT
          MIT | substantial | substancial | MIT
          MIT | in all copies | in ll copies | MIT
          MIT | permission notice | permission notice (including the next paragraph) | MIT
          MIT | free of charge | for a fee | custom
          MIT | ', and/or sell' | '' | custom
          MIT | to any person | to any noncommercial person | custom
          MIT | portions of the Software. | portions of the Software. It may not be sold. | custom
          MIT | portions of the Software. | portions of the Software. The Software shall be used for Good, not Evil. | JSON
          MIT | \\z | The Software may not be used for military purposes. | custom
          MIT | (?s)The above copyright.*Software\\. | '' | custom
          MIT | this software | frob-ssh | MIT
          MIT | any person | any person in Germany | custom
          MIT | portions of the Software | portions of the Software and in the documentation | custom
          X11 | (?s) from the X Consortium.* | . | X11
          ISC | all copies | all source copies | custom
          BSD-3-Clause | the copyright holder nor | the Free Software Foundation nor | BSD-3-Clause
          BSD-3-Clause | the copyright holder nor | frob.example nor | BSD-3-Clause
          BSD-3-Clause | \\d\\. | * | BSD-3-Clause
          BSD-3-Clause | 3\\. Neither.* | '' | BSD-2-Clause
          BSD-3-Clause | 3\\. Neither.* | 3. Changes must be sent to the author. | custom
          BSD-3-Clause | with or without modification | without modification | custom
          BSD-2-Clause | (?=THIS SOFTWARE IS) | '3. You owe the author a postcard for each copy that you make. ' | custom
          Xerox | Use and copying.*? are permitted | Use, reproduction, and preparation of derivative works are permitted | Xerox
          """)
  void changedTexts(String id, String pattern, String replacement, String expected)
      throws IOException {
    String changed = text(id).replaceAll(pattern, replacement);
    assertThat(changed).isNotEqualTo(text(id));
    assertThat(stated(wrapped(changed, 70))).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"MIT", "BSD-2-Clause", "BSD-3-Clause", "ISC", "Zlib"})
  void boxesAndCaseMakeNoDifference(String id) throws IOException {
    String text = wrapped(text(id), 60);
    String boxed =
        text.lines().map("* %-70s *"::formatted).collect(Collectors.joining("\n", "****\n", "\n"));
    assertThat(stated(boxed)).containsExactly(id);
    assertThat(stated(text.toUpperCase(Locale.ROOT))).containsExactly(id);
    assertThat(stated(text.toLowerCase(Locale.ROOT))).containsExactly(id);
    assertThat(stated(text.replace("\n", "\n\n"))).containsExactly(id);
  }

  @Test
  void givesEachNoticeItsLines() {
    String text =
        "A parser.\n".repeat(2000) + "\nThis file is under\nthe MIT license.\n\nPublic domain.";
    assertThat(detections(text))
        .extracting(Detection::describe, Detection::line, Detection::endLine)
        .containsExactly(tuple("MIT", 2002, 2003), tuple("a public-domain dedication", 2005, 2005));
  }

  @Test
  void findsNoticesAnywhereInLongComments() throws IOException {
    String notice = wrapped(text("MIT"), 70) + "\n";
    for (int lines = 7_360; lines < 7_410; lines += 3) {
      String text = "Nothing is stated here.\n".repeat(lines) + "\n" + notice + "\n" + text("ISC");
      assertThat(stated(text)).as("after %d lines", lines).containsExactly("MIT", "ISC");
    }
  }

  private static String text(String id) throws IOException {
    return new String(SpdxTexts.of(id).orElseThrow(), UTF_8).replaceAll("(?<=\\S) ?\n(?=\\S)", " ");
  }
}
