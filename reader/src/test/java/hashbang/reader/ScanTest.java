package hashbang.reader;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
  private static Scan scan(String text) {
    return Hashbang.builder().build().scan("a.scm", text.getBytes(UTF_8), List.of("tag"));
  }

  private static List<String> texts(Scan scan) {
    return scan.directives().stream().map(entry -> entry.directive().text()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#!r6rs\n(f #vu8(1) #:k [a b] #\\; #'x)",
        "#lang racket\n#rx\"[;]\" #<<END\n\"\n#! no\nEND",
        "#<#EOF\n\"\nEOF",
        "#>\n\"; #! no\n<#",
        "#[\";[:alpha:]] #/\"/ #`\"a\"",
        "#{ \" }#",
        "(a | b)",
        "(gxc#!predicate::t é#!no a-#!b: 1)",
        "(##sys#x '##/ scheme#/)",
        "#<procedure f> &{ a",
        "#!/bin/sh\nexec guile \"\n!#",
        "#!\n(\n  !#  ",
        "#|| \" ||#"
      })
  void survivesOtherDialects(String code) {
    Scan scan = scan(code + "\n#! yes\n");
    assertThat(texts(scan)).containsExactly("yes");
    assertThat(scan.diagnostics()).isEmpty();
  }

  @Test
  void guilesBlockEndsBeforeTheNextDirective() {
    assertThat(texts(scan("#! a\n#! b\n!#\n#! c\n"))).containsExactly("a", "c");
    assertThat(texts(scan("#! a\n(display \"#!/bin/sh\n!#\n\")\n"))).containsExactly("a");
  }

  @Test
  void aFaultyDirectiveIsReportedAndListedAndTheScanGoesOn() {
    Scan scan = scan("#! a (b\n#! c\n#!---\n#! d\n");
    assertThat(texts(scan)).containsExactly("a (b", "c", "---", "d");
    assertThat(scan.diagnostics())
        .map(d -> d.severity() + " " + d.line())
        .containsExactly("ERROR 1", "ERROR 3");
  }

  @Test
  void aFaultyCodeLiteralStillHidesItsText() {
    Scan scan = scan("#!```\n#! no\n  ```\n#! yes\n");
    assertThat(texts(scan)).containsExactly("yes");
    assertThat(scan.diagnostics()).singleElement().matches(d -> d.line() == 2);
  }

  @Test
  void faultsThatEachRunToTheLimitAreAllListed() {
    assertThat(scan("#! x\\\"\n".repeat(50_000)).directives()).hasSize(50_000);
  }

  @Test
  void warnsOfWhatTakesInTheRestOfTheFile() {
    assertThat(scan("a \"b\n#! c").diagnostics())
        .singleElement()
        .hasToString(
            "a.scm:1:3: warning - this string never closes, so it includes the rest of the file");
  }

  @Test
  void reportsTheCommentLinesThatHoldAWord() {
    assertThat(
            scan("é ; tag 1\n; other\n\"; tag\" #;tag #|tag 2\r\n tag 3|#\n#!\ntag 4\n!#")
                .comments())
        .containsExactly(
            new Scan.Comment(" tag 1", 1, 4),
            new Scan.Comment("tag 2", 3, 17),
            new Scan.Comment(" tag 3", 4, 1),
            new Scan.Comment("tag 4", 6, 1));
  }

  @Test
  void theEmptyWordAsksForEveryCommentLine() {
    byte[] text = "a ;;b\r\n;\r\n#|c\r\n\r\nd|# \"; no\"".getBytes(UTF_8);
    assertThat(Hashbang.builder().build().scan("a.scm", text, List.of("")).comments())
        .map(comment -> comment.line() + " " + comment.text())
        .containsExactly("1 ;b", "2 ", "3 c", "4 ", "5 d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void sieveKeepsWholeBlocks(String lineEnd) {
    String text = ";a\n\n\n\n;b\nx\n\n;!\n#|c\nd|#\nx\nx\nx\n;e\n\n\n\nx ;!".replace("\n", lineEnd);
    Scan scan =
        Hashbang.builder()
            .build()
            .scan(
                "a.scm", text.getBytes(UTF_8), List.of(""), (utf8, from, to) -> utf8[from] == '!');
    assertThat(scan.comments())
        .map(comment -> comment.line() + ":" + comment.column() + " " + comment.text())
        .containsExactly("5:2 b", "8:2 !", "9:3 c", "10:1 d", "18:4 !");
  }

  @Test
  void sieveKeepsOnlyWhatIsNearInLongBlocks() {
    byte[] text = (";a\n".repeat(5000) + ";!\n" + ";b\n".repeat(5000)).getBytes(UTF_8);
    Scan scan =
        Hashbang.builder()
            .build()
            .scan("a.scm", text, List.of(""), (utf8, from, to) -> utf8[from] == '!');
    assertThat(scan.comments())
        .hasSize(2001)
        .startsWith(new Scan.Comment("a", 4001, 2))
        .endsWith(new Scan.Comment("b", 6001, 2));
  }

  @Test
  void plainTextHasOnlyLinesAndAnEncoding() {
    byte[] text = "\" tag é\r#! (\n  tag".getBytes(ISO_8859_1);
    Scan scan = Hashbang.builder().build().scanText("a.txt", text, List.of("tag"));
    assertThat(scan.directives()).isEmpty();
    assertThat(scan.comments())
        .containsExactly(new Scan.Comment("\" tag é", 1, 1), new Scan.Comment("  tag", 3, 1));
    assertThat(scan.diagnostics())
        .singleElement()
        .asString()
        .startsWith("a.txt:1:7: warning - read as Windows-1252");
  }

  @Test
  void aDirectiveKnowsWhereItsTextStarts() {
    assertThat(scan(" #! \t a").directives().get(0).directive().textColumn()).isEqualTo(7);
  }

  @Test
  void theHeaderEndsAtTheFirstDatum() {
    assertThat(scan("#! a\n; b\n#|c|# #!fold-case #;(d) #;e\n#! f\ng #! h\n").directives())
        .map(Scan.Entry::inHeader)
        .containsExactly(true, true, false);
  }

  @Test
  void foldsCaseAsTheReaderDoes() {
    assertThat(scan("#! A\n#!fold-case\n#! A\n#!no-fold-case\n#! A\n").directives())
        .map(entry -> Reading.written(entry.directive().datums().orElseThrow()))
        .containsExactly("(A)", "(a)", "(A)");
  }
}
