package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Embedded;
import hashbang.tests.fixtures.Embedded.Way;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * A program prints the same, and draws the same messages, with blanks in the place of its notes.
 */
class NotesAreWhitespaceTest {
  private static final int SEEDS = 40;

  /** A directive macro is in scope, but no note has its name. */
  private static final String HEADER =
      "(import (srfi 220)) (enable-line-directives) (define-directive-syntax unused car)\n";

  private static final List<String> NOTES =
      List.of(
          "#! a note\n",
          "#! note\n",
          "#! include \"x\"\n",
          "#! when a\n",
          "#! show\n",
          "#!\n",
          "#! 1 ; (\n#! import (b\n c) ",
          "#! SPDX-License-Identifier: MIT\n",
          "#!---text\n(\n---\n");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void betweenAnyTwoTokens(Way way) throws IOException {
    int warned = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed * 31L + way.ordinal());
      StringBuilder noted = new StringBuilder(HEADER);
      StringBuilder blank = new StringBuilder(HEADER);
      for (String token : RandomProgram.tokens(random)) {
        // Half of the programs have a note in every gap.
        String note =
            seed % 2 == 0 || random.nextInt(4) == 0 ? NOTES.get(random.nextInt(NOTES.size())) : "";
        noted.append(' ').append(note).append(token);
        blank.append(' ').append(note.replaceAll(".", " ")).append(token);
      }
      String expected = Embedded.run(way, blank.toString(), folder);
      assertThat(expected).as("%s", blank).endsWith("done");
      assertThat(Embedded.run(way, noted.toString(), folder)).as("%s", noted).isEqualTo(expected);
      warned += expected.contains("warning") ? 1 : 0;
    }
    assertThat(warned).as("programs with messages to compare").isPositive();
  }

  @Test
  void firstInALabelledList() throws IOException {
    assertThat(Embedded.run(Way.SCRIPT, "(write '#0=( #! a\n #! b\n c . #0#))", folder))
        .isEqualTo("#0=(c . #0#)");
  }

  @Test
  void aNoteNeverRunsTheOrdinaryMacroOfItsName() throws IOException {
    String program =
        "(define-syntax m (begin (display \"made\") (lambda (form) 1)))\n(define (f) (list %s\n 2))";
    assertThat(Embedded.run(Way.SCRIPT, program.formatted("#! m"), folder))
        .isEqualTo(Embedded.run(Way.SCRIPT, program.formatted(""), folder))
        .isEqualTo("made");
  }
}
