package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
  @ParameterizedTest
  @CsvSource({
    "twice, twice, true",
    "twice, twcie, true",
    "twice, wtice, true",
    "twice, twic, true",
    "twice, twiice, true",
    "twice, twise, true",
    "twice, Twice, true",
    "a, '', true",
    "twice, thrice, false",
    "twice, tciwe, false",
    "twice, twi, false",
    "aa, aaaa, false"
  })
  void allowsOneSlip(String one, String other, boolean near) {
    assertThat(Spelling.isNear(one, other)).isEqualTo(near);
    assertThat(Spelling.isNear(other, one)).isEqualTo(near);
  }
}
