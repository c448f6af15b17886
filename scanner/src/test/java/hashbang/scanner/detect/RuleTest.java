package hashbang.scanner.detect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RuleTest {
  private static final String[] WORDS = {"one", "ones", "two", "retwo", "six", "a", "12"};

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ones? two|six six",
        "one (?:six )?(?:re)?two\\b",
        "(?:one|a) (?:two ){0,2}?six|\\d+ one",
        "(?:one |two ){2}(?!six)[ai]",
        "(?=one)\\w+ (?:two|(?:six )*+ones)",
      })
  void waitingForWordsLosesNoMatch(String regex) {
    Pattern whole = Pattern.compile("(?<!\\w)(?:" + regex + ")");
    var rules = Rule.of(Finding.Kind.CUSTOM, regex);
    Random random = new Random(220);
    int matches = 0;
    for (int i = 0; i < 2000; i++) {
      String sentence =
          String.join(" ", random.ints(4, 0, WORDS.length).mapToObj(n -> WORDS[n]).toList());
      boolean expected = whole.matcher(sentence).find();
      assertThat(
              rules.stream().anyMatch(rule -> rule.find(sentence, Rule.runsIn(sentence)) != null))
          .as(sentence)
          .isEqualTo(expected);
      matches += expected ? 1 : 0;
    }
    assertThat(matches).isPositive();
  }
}
