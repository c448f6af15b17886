package hashbang.scanner.detect;

import static hashbang.scanner.detect.DetectorFixture.detections;
import static hashbang.scanner.detect.DetectorFixture.stated;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Changes each sentence of prose.txt that gives an id, in ways that no rule need know. */
class GrantAuditTest {
  private static final Pattern VERB =
      Pattern.compile(
          "(?i)\\b(?:(?:re)?distribut(?:e|ed)|licensed|released|shared|waived|available|covered)\\b");
  private static final List<String> NEGATIONS = List.of("not", "never", "no longer");
  private static final List<String> CONDITIONS =
      List.of(
          "if you send a postcard",
          "except in products",
          "until 2030",
          "subject to the terms in NOTICE",
          "together with the rider at https://example.org/rider",
          "while the author lives");
  private static final List<String> CHOICES =
      List.of(
          "or the Acme License",
          "or any license that you like",
          "or a paid one",
          "or the terms below");
  private static final List<String> QUALIFIERS =
      List.of("Acme edition", "Ruritania", "as Bob reads it", "for members", "sans clause 2");

  private final Random random = new Random(220);

  static Stream<String> grants() {
    return DetectorTest.sentences()
        .map(row -> row.get()[0].toString().strip())
        .filter(
            text ->
                !text.matches("(?s).*(?:\\. |\\.\\n|\\n\\n|:).*[a-z].*")
                    || text.startsWith("Frob is"))
        .filter(text -> detections(text).stream().anyMatch(each -> each.expression().isPresent()))
        .map(text -> text.replace('\n', ' '));
  }

  @ParameterizedTest
  @MethodSource("grants")
  void aNegationConditionChoiceOrQualifierNeverKeepsTheId(String grant) {
    String id = stated(grant).get(0);
    List<String> changed = new ArrayList<>();
    VERB.matcher(grant)
        .results()
        .reduce((earlier, later) -> later)
        .ifPresent(verb -> changed.add(inserted(grant, verb.start(), pick(NEGATIONS) + " ")));
    int end = grant.endsWith(".") ? grant.length() - 1 : grant.length();
    for (List<String> additions : List.of(CONDITIONS, CHOICES, QUALIFIERS)) {
      for (String form : List.of(" %s", ", %s", " (%s)", "; %s")) {
        changed.add(inserted(grant, end, form.formatted(pick(additions))));
      }
    }
    for (String text : changed) {
      String wrapped = wrappedAnywhere(text);
      assertThat(stated(text)).as(text).doesNotContain(id);
      assertThat(stated(wrapped)).as(wrapped).doesNotContain(id);
    }
  }

  @ParameterizedTest
  @MethodSource("grants")
  void wrappingChangesNothing(String grant) {
    for (int round = 0; round < 30; round++) {
      String wrapped = wrappedAnywhere(grant);
      assertThat(stated(wrapped)).as(wrapped).isEqualTo(stated(grant));
    }
  }

  /** A sign is never left on a line of its own, which would end the paragraph. */
  private String wrappedAnywhere(String text) {
    return Pattern.compile(" (?![-&])")
        .matcher(text)
        .replaceAll(gap -> random.nextInt(4) == 0 ? "\n" : " ");
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String inserted(String text, int at, String words) {
    return text.substring(0, at) + words + text.substring(at);
  }
}
