package hashbang.directives;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where an editor's syntax meets prose, and the comment sign. */
class EditorsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      note: a unit, for ex: metres → -
      for ex: number of items → -
      for ex: columns → -
      for ex: number 3 → -
      ; (define-record-type ex:wrap (ex:make-wrap env exp) → -
      for ex: width=3 ts=4 → -
      for ex: list=3 → -
      for ex: set them all: no → -
      vi: is an editor → -
      for ex: metres vim: sw=2 → -
      ex: number → vim[number=null]
      vi:noai:invlist:ts& → vim[noai=null, invlist=null, ts&=null]
      vi: et ts=4 other → vim[et=null, ts=4, other=null]
      vi: set ai other: → vim[ai=null, other=null]
      ex: guifont+=Mono → vim[guifont+=Mono]
      ex: t_Co=256 → vim[t_Co=256]
      vim: other → vim[other=null]
      ; vim: set isk+=\\| : → vim[isk+=|]
      ; -*- a: ?( -*- → emacs[a=?(]
      ; Local variables: x and y → -
      ; see Local Variables: → -
      """)
  void recognises(String text, String value) {
    assertThat(Recognised.of("#! " + text + "\n")).isEqualTo(value);
  }

  @Test
  void aValueBelongsToTheLineThatCompletesIt() {
    assertThat(Recognised.of(behindSemicolon("Local Variables:\na: (b\n  c)\nd: 1\nEnd:\ne: 2")))
        .isEqualTo("emacs[] emacs[] emacs[a=(b\n  c)] emacs[d=1] emacs[] -");
  }

  @Test
  void anOpenValueEndsWithItsBlock() {
    assertThat(
            Recognised.of(behindSemicolon("Local Variables:\na: (\nEnd:\nLocal Variables:\nb: 1")))
        .isEqualTo("emacs[] emacs[] emacs[] emacs[] emacs[b=1]");
  }

  @Test
  void aValueLongerThanEmacsReadsIsDropped() {
    assertThat(
            Recognised.of(behindSemicolon("Local Variables:\na: (\n" + "b\n".repeat(2000) + ")")))
        .doesNotContain("a=")
        .endsWith("- -");
  }

  @Test
  void aLineWithoutThePrefixEndsTheBlock() {
    assertThat(Recognised.of("#! ; Local Variables:\n#! a: 1\n#! ; b: 2\n"))
        .isEqualTo("emacs[] - -");
  }

  @Test
  void aStringThatRunsOnLosesThePrefix() {
    assertThat(Recognised.of("#! Local Variables:\n#! a: (\"b\n#! c\")\n#! End:\n"))
        .isEqualTo("emacs[] emacs[a=(\"b\nc\")] emacs[]");
  }

  private static String behindSemicolon(String lines) {
    return lines.replaceAll("(?m)^", "#! ; ") + "\n";
  }
}
