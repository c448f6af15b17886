package hashbang.scanner.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import hashbang.reader.Diagnostic;
import hashbang.scanner.reuse.Claims.Claim;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In the tables, a slash stands for a line end. */
class FormatsTest {
  @TempDir Path folder;
  private final List<Diagnostic> warnings = new ArrayList<>();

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
    assertThat(ReuseToml.parse("f", text, slips()).get(0).claims())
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
    assertThat(Dep5.parse("f", text, slips()))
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

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[[annotation]]/path = 'a' | 2 | write 'annotations'",
        "path = 'a' | 2 | put it under [[annotations]]",
        "[[annotations]]/path = 'a'/SPDX-Licence-Identifier = 'MIT' | 4 | 'SPDX-License-Identifier'",
        "[[annotations]]/path = 'a'/copyright = 'Ann' | 4 | write 'SPDX-FileCopyrightText'",
        "[[annotations]]/path = 'a'/precedance = 'override' | 4 | write 'precedence'",
      })
  void aNearMissOfAKeyIsAWarning(String text, int line, String advice) throws FaultyFileException {
    ReuseToml.parse("f", "version = 1\n" + text.replace('/', '\n'), slips());
    assertThat(warnings).singleElement().asString().contains("f:" + line + ":", "warning", advice);
  }

  @ParameterizedTest
  @CsvSource({"doc/, doc/**", "lib, lib/**", "./lib/*, lib/*", "/a//b, a/b", "., **", "../a, .."})
  void aPathThatCanMatchNoFileIsAWarning(String path, String advice)
      throws FaultyFileException, IOException {
    Files.createDirectory(folder.resolve("lib"));
    ReuseToml.parse("f", "version = 1\n[[annotations]]\npath = '" + path + "'", slips());
    assertThat(warnings).singleElement().asString().contains("f:3:9:").endsWith("'" + advice + "'");
  }

  @Test
  void soIsSuchAPathInDep5() throws FaultyFileException {
    Dep5.parse("f", "Format: x\n\nFiles: a lib/\nCopyright: A\nLicense: MIT", slips());
    assertThat(warnings).singleElement().asString().endsWith("write 'lib/*'");
  }

  @Test
  void otherKeysAndSoundPathsDrawNoWarning() throws FaultyFileException {
    String text =
        """
        version = 1
        SPDX-PackageName = "a"
        [[annotations]]
        path = ["**", "lib/**/", ".github/*", "absent.scm"]
        precedence = "closest"
        SPDX-FileComment = "b"
        SPDX-License-Identifier = "MIT"
        """;
    assertThat(ReuseToml.parse("f", text, slips())).hasSize(1);
    assertThat(warnings).isEmpty();
  }

  private Slips slips() {
    return new Slips(folder, warnings::add);
  }

  private void assertFault(AnnotationFile.Format format, String text, int line, String cause) {
    FaultyFileException fault =
        catchThrowableOfType(
            FaultyFileException.class, () -> format.parse("f", text.replace('/', '\n'), slips()));
    assertThat(fault).hasMessageContaining(cause);
    assertThat(fault.line).isEqualTo(line);
  }
}
