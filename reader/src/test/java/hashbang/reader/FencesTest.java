package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.mapping.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FencesTest {
  static Stream<Arguments> literals() {
    return Stream.of(
        Arguments.of("#!```foo\n    ```", ""),
        Arguments.of("#!```\n  !```", ""),
        Arguments.of("#!```\n\n    ```", "\n"),
        Arguments.of("#!```\n  bar\n  !```", "bar"),
        Arguments.of("#!```\n  bar\n  ```", "bar\n"),
        Arguments.of("#!```\nif a:\n    b\n```", "if a:\n    b\n"),
        Arguments.of("#!```\n\n\n      if a:\n        b\n  ```", "\n\n    if a:\n      b\n"),
        Arguments.of("#!``` a hint\n\t\"\\n\" ; #! x `` ````\n\t```", "\"\\n\" ; #! x `` ````\n"),
        Arguments.of("#!````\n  ```\n  ````", "```\n"));
  }

  @ParameterizedTest
  @MethodSource("literals")
  void aCodeLiteralIsAString(String literal, String value) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      assertThat(Reading.trickled(literal.replace("\n", lineEnd) + " x").data())
          .containsExactly(value, Symbol.valueOf("x"));
    }
  }

  static Stream<Arguments> errors() {
    return Stream.of(
        Arguments.of("#!```\n  a\n b\n  ```", "3:2: this line lacks"),
        Arguments.of("#!```\n\ta\n ```", "2:1: this line lacks"),
        Arguments.of("#!```\n a\n b```", "3:2: text stands before"),
        Arguments.of("#!```\n!!```", "2:1: text stands before"),
        Arguments.of("#!```a```", "1:7: a code literal can't close"),
        Arguments.of(" #!```\na\n````", "1:2: this code literal never closes"),
        Arguments.of("#!---\na\n----\n --- \n---x\n", "1:1: this frontmatter never closes"),
        Arguments.of("#!--- a b\n---\n", "1:6: only one word"));
  }

  @ParameterizedTest
  @MethodSource("errors")
  void anErrorPointsAtItsLine(String text, String error) {
    assertThat(Reading.of(text).error()).startsWith("<string>:" + error);
  }

  @Test
  void positionsStayRightAfterThem() {
    Directive after = Reading.of("#!----\n---\n----\n#!```\n a\n ``` #! x").directives().get(1);
    assertThat(List.of(after.line(), after.column())).containsExactly(6, 6);
  }

  @Test
  void frontmatterIsADirectiveWithNoDatums() {
    Reading read = Reading.of("#!---- Cargo.toml \r\n\"(\r\n---\r\n#! x\r\n---- \r\na\n#!---\n---");
    assertThat(read.directives())
        .map(d -> d.frontmatter().orElseThrow())
        .containsExactly(
            new Frontmatter(Optional.of("Cargo.toml"), "\"(\n---\n#! x\n"),
            new Frontmatter(Optional.empty(), ""));
    assertThat(read.writtenDatums() + " " + read.writtenData()).isEqualTo("() () a");
  }

  @Test
  void aBlockHoldsSixteenMebibytes() {
    String content = "a".repeat((16 << 20) - 1) + "\n";
    assertThat(Reading.of("#!```\n" + content + "```").data().get(0).equals(content)).isTrue();
    assertThat(Reading.of("#!---\né" + content.substring(1) + "---").error())
        .contains("1:1: ", "limit of 16 MiB");
  }
}
