package hashbang.cli.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both scanning commands share. */
class ScanCommandTest extends ScanCommandFixture {
  @Test
  void exitStatusTellsErrorsFromTrouble() throws IOException {
    file("a.scm", "#! (\n#! b\n");
    Result errors = list("a.scm");
    Result missing = list("nowhere", "a.scm");
    assertThat(
            List.of(errors.status(), missing.status(), list().status(), list("--no", ".").status()))
        .containsExactly(1, 2, 2, 2);
    assertThat(missing.out()).isEqualTo(errors.out()).hasLineCount(2);
    assertThat(missing.err()).contains("can't read " + folder.resolve("nowhere"));
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    file(
        "a\033.scm",
        "#! #\033[2J\u009b\u007f\u202e\n#! Copyright 2020 \u009b\n;; SPDX-License-Identifier: \033\n");
    for (Result result :
        List.of(
            list("."),
            list("--json", "."),
            licenses("."),
            licenses("--json", "."),
            licenses("--spdx", "."))) {
      assertThat(result.out() + result.err())
          .contains(".scm")
          .doesNotContain("\033", "\u009b", "\u007f", "\u202e");
    }
  }

  @Test
  void excludeRepeatsAndWarnsOfAPatternThatStartsAboveItsFolder() throws IOException {
    for (String name : List.of("a.scm", "é.sld", "vendor/b.scm", "src/vendor/c.scm")) {
      file(name, "#! a");
    }
    assertThat(list("--exclude", "./vendor", "--exclude=é*", ".").clean().lines())
        .map(line -> line.split(":")[0])
        .containsExactly("a.scm", "src/vendor/c.scm");
    assertThat(licenses("--json", "--exclude", "**/vendor/**", ".").out())
        .contains("a.scm")
        .doesNotContain("vendor");
    assertThat(list("--exclude", "src/vendor", "src").err())
        .contains("excludes nothing", "leave out 'src/'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[a", "#a", "!", "../a", "a//b"})
  void refusesAPatternThatNoPathCanFit(String pattern) {
    assertThat(list("--exclude", pattern, ".").refusal())
        .contains("no path can fit '" + pattern + "'");
  }

  @Test
  void gitsSettingsAreFoundThroughTheVariables() throws IOException {
    file(".git/HEAD", "").file("settings/git/ignore", "a.scm").file("a.scm", "#! a");
    assertThat(list(".").clean()).startsWith("a.scm:1:1");
    variables.put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    assertThat(list(".").clean()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "true, xterm, '', true",
    "false, xterm, '', false",
    "true, dumb, '', false",
    "true, xterm, 1, false"
  })
  void onlyATerminalThatWantsColourGetsIt(
      boolean isTerminal, String term, String noColour, boolean hasColour) {
    isOnTerminal = isTerminal;
    variables.putAll(Map.of("TERM", term, "NO_COLOR", noColour));
    assertThat(licenses("-").out().contains("\033[")).isEqualTo(hasColour);
  }
}
