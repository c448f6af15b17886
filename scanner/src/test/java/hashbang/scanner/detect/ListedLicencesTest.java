package hashbang.scanner.detect;

import static hashbang.scanner.detect.DetectorFixture.stated;
import static hashbang.scanner.detect.DetectorFixture.wrapped;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.scanner.spdx.SpdxExtract;
import hashbang.scanner.spdx.SpdxExtract.Entry;
import hashbang.scanner.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every current licence and exception on the SPDX list, as it is and changed. */
class ListedLicencesTest {
  private static final Path LIST = Path.of("target/spdx");
  private static final int CONTEXT = 4;
  private static List<Entry> licences;

  @BeforeAll
  static void readList() throws IOException {
    licences = SpdxExtract.licences(LIST).stream().filter(each -> !each.deprecated()).toList();
    assertThat(licences).hasSizeGreaterThan(600);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 76})
  void eachTextGivesItsId(int width) {
    SoftAssertions softly = new SoftAssertions();
    for (Entry licence : licences) {
      softly.assertThat(stated(wrapped(licence.text(), width))).containsExactly(ofText(licence));
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 76})
  void eachHeaderGivesItsId(int width) {
    SoftAssertions softly = new SoftAssertions();
    for (Entry licence : licences) {
      if (!licence.header().isBlank()) {
        softly
            .assertThat(stated(wrapped(licence.header(), width)))
            .map(ListedLicencesTest::ofHeader)
            .containsExactly(ofHeader(licence.id()));
      }
    }
    softly.assertAll();
  }

  @Test
  void eachExceptionJoinsTheLicenceBeforeIt() throws IOException {
    SoftAssertions softly = new SoftAssertions();
    for (Entry exception : SpdxExtract.exceptions(LIST)) {
      if (!exception.deprecated()) {
        softly
            .assertThat(stated(wrapped("Licensed under the GPLv2.\n\n" + exception.text(), 72)))
            .containsExactly("GPL-2.0-only WITH " + exception.id());
      }
    }
    softly.assertAll();
  }

  @ParameterizedTest
  @CsvSource({
    "use, noncommercial use",
    "must|shall, may",
    "may(?!\\s+(?i:not)), may not",
    "not, ''",
    "without, with",
    "provided, unless",
    "modify|distribute|copy, ''",
  })
  void changedConditionNeverGivesTheId(String words, String replacement) {
    Random random = new Random(220);
    SoftAssertions softly = new SoftAssertions();
    int changed = 0;
    for (Entry licence : licences) {
      String text = licence.text();
      List<MatchResult> places = placesInTerms(licence, words);
      if (!places.isEmpty()) {
        MatchResult place = places.get(random.nextInt(places.size()));
        String start = text.substring(0, place.start(1)) + replacement;
        softly
            .assertThat(stated(wrapped(start + text.substring(place.end()), 72)))
            .as("%s: %s", licence.id(), start.substring(Math.max(0, start.length() - 60)))
            .doesNotContain(ofText(licence));
        changed++;
      }
    }
    softly.assertAll();
    assertThat(changed).isGreaterThan(300);
  }

  /** Where {@code words} stand in the terms: not in a disclaimer, an appendix or a blank. */
  private static List<MatchResult> placesInTerms(Entry licence, String words) {
    Template template = new Template(licence.template());
    StringBuilder required = new StringBuilder();
    StringBuilder spare = new StringBuilder();
    for (int i = 0; i < template.words().size(); i++) {
      (template.requires(i) ? required : spare).append(' ').append(template.words().get(i));
      (template.requires(i) ? spare : required).append('|');
    }
    String text = licence.text();
    List<MatchResult> places = new ArrayList<>();
    for (MatchResult place :
        Pattern.compile(" (" + words + ")(?=[ ,])").matcher(text).results().limit(8).toList()) {
      Words before = Words.of(text.substring(Math.max(0, place.start() - 80), place.start()));
      Words after =
          Words.of(text.substring(place.start(), Math.min(text.length(), place.end() + 80)));
      String context =
          before.joined(Math.max(0, before.size() - CONTEXT), before.size())
              + after.joined(0, Math.min(after.size(), CONTEXT));
      if (required.indexOf(context) >= 0 && spare.indexOf(context) < 0) {
        places.add(place);
      }
    }
    return places;
  }

  /** The ids that share a text, as docs/detection.md lists them. */
  private static String ofText(Entry licence) {
    return licence
        .id()
        .replaceFirst("^((?:[AL]?GPL|GFDL)-[\\d.]+)-.*", "$1-only")
        .replaceFirst("(-no)?-RFN$|-no-copyleft-exception$|-Combined-Work-Exception$", "");
  }

  private static String ofHeader(String id) {
    return id.replaceFirst("(?<!-no)-invariants", "");
  }
}
