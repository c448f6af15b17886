package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.cli.scan.ScanCommandFixture;
import java.io.IOException;
import kawa.standard.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixingTest extends ScanCommandFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String MIT = ";; This file is distributed under the MIT license.\n";

  @ParameterizedTest
  @CsvSource({"comment, ;;", "directive, #!"})
  void writesTheFormThatIsAskedFor(String form, String sign) throws IOException {
    file("a.scm", "(f)\n");
    assertThat(fix("--license", "MIT", "--copyright", "Zoë", "--as", form, ".").clean())
        .startsWith("Fixed 1 file\n");
    assertThat(read("a.scm"))
        .isEqualTo(sign + " SPDX-FileCopyrightText: Zoë\n" + sign + " " + TAG + "MIT\n(f)\n");
  }

  @Test
  void aFileThatCannotBeFixedIsTroubleAndARemarkIsNot() throws IOException {
    file("binary.scm", "\0\0\0\0").file("tagged.scm", ";; " + TAG + "ISC\n").file("z.scm", "(f)\n");
    Result remark = fix("--license", "MIT", "tagged.scm");
    assertThat(remark.status()).isZero();
    assertThat(remark.err()).contains("tagged.scm: --license is not used");
    Result failure = fix("--license", "MIT", ".");
    assertThat(failure.status()).isEqualTo(2);
    assertThat(failure.err()).contains("binary.scm: not fixed: ");
    assertThat(read("z.scm")).contains(TAG + "MIT");
  }

  @Test
  void aDryRunWritesNothingAndOnlyATerminalGetsItsDiffEscaped() throws IOException {
    file("a.scm", "(f \"\033\")\r\n");
    String diff =
        "--- a/a.scm\n+++ b/a.scm\n@@ -1,1 +1,2 @@\n+;; " + TAG + "MIT\r\n (f \"\033\")\r\n";
    assertThat(fix("--license", "MIT", "--dry-run", ".").out()).isEqualTo(diff);
    isOnTerminal = true;
    assertThat(fix("--license", "MIT", "--dry-run", ".").out())
        .isEqualTo(diff.replace("\r", "").replace("\033", "\\x1b;"));
    assertThat(read("a.scm")).isEqualTo("(f \"\033\")\r\n");
    assertThat(namesIn(".")).containsExactly("a.scm");
  }

  @Test
  void keepsACopyrightTextFromClosingAComment() throws Throwable {
    file("a.scm", "#|\n" + TAG + "MIT\n|#\n(+ 1 0)\n");
    assertThat(fix("--copyright", "Ann |# (car 3) #| Bob", ".").status()).isZero();
    assertThat(read("a.scm")).startsWith(";; SPDX-FileCopyrightText: Ann |#");
    assertThat(Scheme.getInstance().eval(read("a.scm"))).hasToString("1");
  }

  @Test
  void writesIntoASidecarAndMakesOneForOtherFiles() throws IOException {
    file("a.scm", "(f)\n")
        .file("a.scm.license", "Copyright 2020 Bob\n")
        .file("b.scm", ";; (C) 2020 Bob\n")
        .file("logo.png", "\u0089PNG\0\0".getBytes(ISO_8859_1))
        .file("page.html", "<!-- Copyright 2020 Bob -->\n")
        .file("run.sh", "# " + TAG + "ISC\n");
    Result result = fix("--reuse", "--license", "MIT", "--copyright", "2024 Ann", ".");
    assertThat(result.status()).as(result.err()).isZero();
    String ann = "SPDX-FileCopyrightText: 2024 Ann\n";
    assertThat(read("a.scm")).isEqualTo("(f)\n");
    assertThat(read("a.scm.license")).isEqualTo("Copyright 2020 Bob\n" + TAG + "MIT\n");
    assertThat(read("b.scm")).as("REUSE misses a bare (C)").contains(ann);
    assertThat(read("logo.png.license")).isEqualTo(ann + TAG + "MIT\n");
    assertThat(read("page.html.license"))
        .isEqualTo("SPDX-FileCopyrightText: Copyright 2020 Bob\n" + TAG + "MIT\n");
    assertThat(read("run.sh.license")).isEqualTo(ann + TAG + "ISC\n");
    assertThat(namesIn("LICENSES")).containsExactly("ISC.txt", "MIT.txt");
  }

  @Test
  void leavesAMistypedTagToItsAuthor() throws IOException {
    String mistyped = "SPDX-Licence-Identifier: ISC\n";
    file("a.scm", ";; " + mistyped).file("b.sh", "# " + mistyped);
    Result result = fix("--reuse", "--license", "MIT", ".");
    assertThat(result.status()).isOne();
    assertThat(result.out()).contains("a mistyped tag: 2 files").doesNotContain("--license");
    assertThat(result.err())
        .contains(
            "a.scm:1:4: warning - 'SPDX-Licence-Identifier:' is no tag; write '" + TAG.strip())
        .contains("b.sh:1:3: warning - 'SPDX-Licence-Identifier:' is no tag")
        .contains("a.scm: not fixed: correct the mistyped tag in line 1");
    assertThat(namesIn(".")).containsExactly("a.scm", "b.sh");
    assertThat(read("a.scm") + read("b.sh")).isEqualTo(";; " + mistyped + "# " + mistyped);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      --license MIT → --license needs --fix
      --dry-run → --dry-run needs --fix
      --fix --license 'MIT OR' → --license:
      --fix --license Apache2 → 'Apache2' is not on the SPDX licence list
      --fix --copyright $'Ann\\n(exit)' → --copyright: the value must be one line
      --fix --copyright 2024 → --copyright: name the holder
      --fix --copyright 'YEAR NAME' → 'YEAR NAME' has a placeholder
      --fix --copyright '2024 NAME' → has a placeholder
      --fix --copyright 'YEAR Ann' → has a placeholder
      --fix --license ID → 'ID' is a placeholder
      --fix --license LicenseRef-NAME → is a placeholder
      --fix --as directive --copyright 'Ann (x' → a directive can't hold
      --fix --copyright $'Zo\\xeb' → not valid in the locale's encoding
      --fix --as block → 'block' is neither
      --fix --dry-run --json → --dry-run prints a diff
      --fix - → can't change standard input
      """)
  void refusesAWrongCall(String options, String message) throws IOException {
    file("a.scm", MIT);
    assertThat(licenses(words(options + " .")).refusal()).contains(message);
    assertThat(read("a.scm")).isEqualTo(MIT);
  }

  private Result fix(String... args) {
    return licenses(after("--fix", args));
  }
}
