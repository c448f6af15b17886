package hashbang.scanner.detect;

import static hashbang.scanner.detect.DetectorFixture.stated;
import static hashbang.scanner.detect.DetectorFixture.wrapped;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.scanner.spdx.SpdxExtract;
import hashbang.scanner.spdx.SpdxExtract.Entry;
import hashbang.scanner.spdx.SpdxTexts;
import hashbang.scanner.words.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every current licence and exception on the SPDX list, as it is and changed. */
@Execution(ExecutionMode.CONCURRENT)
class ListedLicencesTest {
  private static final Path LIST = Path.of("target/spdx");
  private static final int CONTEXT = 4;
  private static final Map<String, Terms> TERMS = new ConcurrentHashMap<>();
  private static List<Entry> licences;

  @BeforeAll
  static void readList() throws IOException {
    licences = SpdxExtract.licences(LIST).stream().filter(each -> !each.deprecated()).toList();
    assertThat(licences).hasSizeGreaterThan(600);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 76})
  void eachTextGivesItsId(int width) {
    List<String> wrong = new ArrayList<>();
    for (Entry licence : licences) {
      expect(ofText(licence), stated(wrapped(licence.text(), width)), wrong);
    }
    assertThat(wrong).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 76})
  void eachHeaderGivesItsId(int width) {
    List<String> wrong = new ArrayList<>();
    for (Entry licence : licences) {
      if (!licence.header().isBlank()) {
        List<String> found = stated(wrapped(licence.header(), width));
        expect(
            ofHeader(licence.id()),
            found.stream().map(ListedLicencesTest::ofHeader).toList(),
            wrong);
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void theSampleHeaderInTheGplsAppendixIsNoGrant() throws IOException {
    String listed = new String(SpdxTexts.of("GPL-2.0-only").orElseThrow(), UTF_8);
    assertThat(listed).contains("yyyy");
    assertThat(stated(listed.replace("yyyy", "<year>"))).containsExactly("GPL-2.0-only");
  }

  @Test
  void eachIdInAPomStandsForItself() throws IOException {
    assertThat(SpdxExtract.licences(LIST))
        .filteredOn(entry -> !entry.deprecated())
        .allSatisfy(
            entry ->
                assertThat(Declaration.choiceOf(List.of(new Declaration(entry.id(), ""))))
                    .hasValue(entry.id()));
  }

  @Test
  void eachExceptionJoinsTheLicenceBeforeIt() throws IOException {
    List<String> wrong = new ArrayList<>();
    for (Entry exception : SpdxExtract.exceptions(LIST)) {
      if (!exception.deprecated()) {
        String text = "Licensed under the GPLv2.\n\n" + exception.text();
        expect("GPL-2.0-only WITH " + exception.id(), stated(wrapped(text, 72)), wrong);
      }
    }
    assertThat(wrong).isEmpty();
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
    List<String> wrong = new ArrayList<>();
    int changed = 0;
    for (Entry licence : licences) {
      String text = licence.text();
      List<MatchResult> places = placesInTerms(licence, words);
      if (!places.isEmpty()) {
        MatchResult place = places.get(random.nextInt(places.size()));
        String start = text.substring(0, place.start(1)) + replacement;
        if (stated(wrapped(start + text.substring(place.end()), 72)).contains(ofText(licence))) {
          wrong.add(licence.id() + ": " + start.substring(Math.max(0, start.length() - 60)));
        }
        changed++;
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(changed).isGreaterThan(300);
  }

  /** Notes a wrong result, so that a test can report them all. */
  private static void expect(String expression, List<String> found, List<String> wrong) {
    if (!found.equals(List.of(expression))) {
      wrong.add(expression + " gave " + found);
    }
  }

  /** The words that a licence's template requires, and the rest. A bar stands for each gap. */
  private record Terms(String required, String spare) {
    static Terms of(Entry licence) {
      Template template = new Template(licence.template());
      StringBuilder required = new StringBuilder();
      StringBuilder spare = new StringBuilder();
      for (int i = 0; i < template.words().size(); i++) {
        (template.requires(i) ? required : spare).append(' ').append(template.words().get(i));
        (template.requires(i) ? spare : required).append('|');
      }
      return new Terms(required.toString(), spare.toString());
    }
  }

  /** Where {@code words} stand in the terms: not in a disclaimer, an appendix or a blank. */
  private static List<MatchResult> placesInTerms(Entry licence, String words) {
    Terms terms = TERMS.computeIfAbsent(licence.id(), id -> Terms.of(licence));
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
      if (terms.required.contains(context) && !terms.spare.contains(context)) {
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
