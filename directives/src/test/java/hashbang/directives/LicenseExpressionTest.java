package hashbang.directives;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hashbang.directives.spdx.LicenseExpression;
import hashbang.directives.spdx.LicenseExpression.And;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.directives.spdx.LicenseExpression.Or;
import hashbang.directives.spdx.LicenseExpression.With;
import hashbang.directives.spdx.MalformedExpressionException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LicenseExpressionTest {
  @Test
  void bindsPlusThenWithThenAndThenOr() throws MalformedExpressionException {
    assertThat(LicenseExpression.parse("A OR B+ WITH e AND(C OR DocumentRef-d:LicenseRef-x)"))
        .isEqualTo(
            new Or(
                List.of(
                    new License("A", false, 0),
                    new And(
                        List.of(
                            new With(new License("B", true, 5), "e", 13),
                            new Or(
                                List.of(
                                    new License("C", false, 19),
                                    new License("DocumentRef-d:LicenseRef-x", false, 24))))))));
  }

  @Test
  void takesOperatorsInLowerCase() throws MalformedExpressionException {
    assertThat(LicenseExpression.parse("A or B with e and (C OR D)"))
        .isEqualTo(LicenseExpression.parse("A OR B WITH e AND (C OR D)"));
  }

  @ParameterizedTest
  @CsvSource({
    "AdditionRef-x, true",
    "DocumentRef-d:AdditionRef-x, true",
    "LLVM-exception, false",
    "DocumentRef-d:LicenseRef-x, false"
  })
  void knowsAnAdditionOfTheUsersOwn(String id, boolean isAddition)
      throws MalformedExpressionException {
    With with = (With) LicenseExpression.parse("A WITH " + id);
    assertThat(with.exception()).isEqualTo(id);
    assertThat(with.isAddition()).isEqualTo(isAddition);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      ISC OR → 7 → ends where a licence id
      MIT Or ISC → 5 → all in capitals or all in lower case
      MIT or → 7 → ends where a licence id
      or → 1 → a licence id
      (A or B) with e → 10 → single licence
      A WITH AdditionRef- → 8 → AdditionRef-NAME
      A WITH DocumentRef-:AdditionRef-x → 8 → AdditionRef-NAME
      A WITH d:AdditionRef-x → 8 → AdditionRef-NAME
      DocumentRef-d:AdditionRef-x → 1 → LicenseRef-NAME
      MIT ISC → 5 → expected AND, OR or WITH
      MIT/ISC → 4 → not '/'
      (MIT OR ISC → 1 → never closes
      MIT) → 4 → not ')'
      (A OR B) WITH e → 10 → single licence
      A WITH → 7 → an exception id
      GPL-2.0 + → 9 → no space
      LicenseRef-x+ → 13 → SPDX list
      LicenseRef- → 1 → LicenseRef-NAME
      DocumentRef-d → 1 → DocumentRef-NAME
      DocumentRef-d:MIT → 1 → DocumentRef-NAME
      AND → 1 → a licence id
      """)
  void pointsAtTheColumnOfAFault(String expression, int column, String message) {
    String prefix = "#!  SPDX-License-Identifier: ";
    assertThat(Recognised.scan(prefix + expression + "\n").diagnostics())
        .filteredOn(d -> d.message().startsWith("malformed"))
        .singleElement()
        .matches(d -> d.column() == prefix.length() + column)
        .asString()
        .contains(message);
  }

  @Test
  void limitsNestingButNotLength() throws MalformedExpressionException {
    assertThatThrownBy(() -> LicenseExpression.parse("(".repeat(60_000)))
        .hasMessageContaining("limit of 200");
    assertThat(((Or) LicenseExpression.parse("A OR ".repeat(13_000) + "A")).terms())
        .hasSize(13_001);
  }
}
