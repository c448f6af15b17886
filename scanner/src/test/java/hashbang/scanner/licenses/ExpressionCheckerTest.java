package hashbang.scanner.licenses;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionCheckerTest {
  private final ExpressionChecker checker = new ExpressionChecker(Optional.empty());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "MIT or ISC and Apache-2.0 with LLVM-exception",
        "MIT WITH AdditionRef-x",
        "LicenseRef-x with DocumentRef-d:AdditionRef-y"
      })
  void acceptsSpdx3(String expression) {
    assertThat(checker.check(expression).findings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      Apache2 → the nearest is Apache-2.0
      Apahce-2.0 → the nearest is Apache-2.0
      Apache → the nearest is Apache-1.0 or Apache-2.0
      GPLv3 → the nearest is GPL-3.0-only
      GPL-3.0-or-latter → the nearest is GPL-3.0-or-later
      BSD3 → the nearest is BSD-3-Clause
      MTI → the nearest is MIT
      MIT-License → the nearest is MIT
      MIT WITH LLVM-exeption → the nearest is LLVM-exception
      GPL → write LicenseRef-NAME
      BSD → write LicenseRef-NAME
      TODO → write LicenseRef-NAME
      Proprietary → write LicenseRef-NAME
      Public-Domain → write LicenseRef-NAME
      UNKNOWN → write LicenseRef-NAME
      License → write LicenseRef-NAME
      NONE → there is no licence
      NOASSERTION → the licence is not known
      MIT OR noassertion → the licence is not known
      MIT WITH NONE → leave out WITH
      GPL-3.0-only or later → -or-later or +
      AdditionRef-x → put it after WITH
      LLVM-exception → put it after WITH
      MIT WITH ISC → join it with AND or OR
      MIT WITH LicenseRef-x → write AdditionRef-NAME
      """)
  void suggestsAnIdOnlyWhenItIsClose(String expression, String advice) {
    assertThat(checker.check(expression).findings())
        .singleElement()
        .matches(finding -> finding.kind() == Problem.Kind.UNKNOWN_ID)
        .extracting(ExpressionChecker.Finding::message)
        .asString()
        .contains(advice);
  }

  @ParameterizedTest
  @CsvSource({
    "MIT, MIT with LLVM-exception, true",
    "MIT, MIT WITH AdditionRef-x, false",
    "MIT with AdditionRef-x, MIT WITH AdditionRef-x, true",
    "MIT WITH AdditionRef-x, MIT WITH AdditionRef-y, false",
    "ISC, MIT or ISC, true",
    "ISC, MIT and ISC, false"
  })
  void anAdditionMustBeAllowedByName(String allowed, String expression, boolean passes) {
    ExpressionChecker strict = new ExpressionChecker(Optional.of(new AllowList(List.of(allowed))));
    assertThat(strict.check(expression).findings()).hasSize(passes ? 0 : 1);
  }
}
