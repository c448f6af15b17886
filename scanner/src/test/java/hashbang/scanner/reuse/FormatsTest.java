package hashbang.scanner.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a slash stands for a line end. */
class FormatsTest {
  @Test
  void tomlGivesThePlaceOfEachValue() throws FaultyFileException {
    String text =
        """
        version = 1
        [[annotations]]
        path = "a"
        SPDX-FileComment = 3
        SPDX-FileCopyrightText = 'Text'
        SPDX-License-Identifier = [
          "MIT", "ISC",
        ]
        """;
    assertThat(ReuseToml.parse("f", text).get(0).claims())
        .isEqualTo(
            new Claims(
                List.of(new Claim("MIT", "f", 7, 4), new Claim("ISC", "f", 7, 11)),
                List.of(new Claim("Text", "f", 5, 27))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "version = 1//path = | 3 | not valid TOML",
        "[[annotations]]/path = 'a' | 1 | version = 1",
        "/version = 2 | 2 | version = 1",
        "version = 1/[annotations]/path = 'a' | 2 | two brackets",
        "version = 1/annotations = [1] | 2 | two brackets",
        "version = 1//[[annotations]]/paths = 'a' | 3 | needs a 'path'",
        "version = 1/[[annotations]]/path = ['a',/2] | 4 | must be a string or a list",
        "version = 1/[[annotations]]/path = 'a'/precedence = 'Closest' | 4 | must be \"closest",
      })
  void faultyTomlNamesItsLine(String text, int line, String cause) {
    assertFault(ReuseToml::parse, text, line, cause);
  }

  @Test
  void deepNestingIsAFaultAndNoCrash() {
    assertFault(ReuseToml::parse, "x = " + "[".repeat(100_000), 1, "");
  }

  @Test
  void dep5JoinsContinuedLinesAndSkipsTexts() throws FaultyFileException {
    String text =
        """
        Format: x

        # a comment
        files: a b
         c
        Copyright:
          2024 Ann
          2025 Bo
        License: MIT
         Its text.

        License: ISC
         Another text.
        """;
    assertThat(Dep5.parse("f", text))
        .singleElement()
        .matches(annotation -> annotation.matches("b") && annotation.matches("c"))
        .extracting(Annotation::claims)
        .isEqualTo(
            new Claims(
                List.of(new Claim("MIT", "f", 9, 10)),
                List.of(new Claim("2024 Ann", "f", 7, 3), new Claim("2025 Bo", "f", 8, 3))));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/ | 1 | 'Format:'",
        "Files: a/Copyright: A/License: MIT | 1 | 'Format:'",
        "Format: x//Files: a/License: MIT | 3 | 'Copyright:'",
        "Format: x//Files: a/Copyright: A | 3 | 'License:'",
        "Format: x//Copyright: A | 3 | 'Files:'",
        "Format: x//Files: a/b | 4 | an indented line",
        "Format: x//Files: a/Files: b | 4 | a second",
        "Format: x//Files: a/ \\b/Copyright: A/License: MIT | 4 | a backslash",
      })
  void faultyDep5NamesItsLine(String text, int line, String cause) {
    assertFault(Dep5::parse, text, line, cause);
  }

  private static void assertFault(
      AnnotationFile.Format format, String text, int line, String cause) {
    FaultyFileException fault =
        catchThrowableOfType(
            FaultyFileException.class, () -> format.parse("f", text.replace('/', '\n')));
    assertThat(fault).hasMessageContaining(cause);
    assertThat(fault.line).isEqualTo(line);
  }
}
