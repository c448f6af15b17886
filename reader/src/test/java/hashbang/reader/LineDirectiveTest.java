package hashbang.reader;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.InPort;
import gnu.mapping.Symbol;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LineDirectiveTest {
  /** The input, the directives' datums, what is read as code, and where the warnings are. */
  record Row(String input, String datums, String data, String warnings) {}

  private static Row row(String input, String datums, String data) {
    return new Row(input, datums, data, "");
  }

  static Stream<Row> srfiExamples() {
    return Stream.of(
        row("#! /usr/bin/env fantastic-scheme\n", "(/usr/bin/env fantastic-scheme)", ""),
        row(
            "#! Copyright © 2019, 2020 Just A. Schemer <schemer@example.org>\n",
            "(Copyright |©| 2019 (unquote 2020) Just A. Schemer <schemer@example.org>)",
            ""),
        row(
            "#! SPDX-License-Identifier: GPL-3.0-or-later\n",
            "(SPDX-License-Identifier: GPL-3.0-or-later)",
            ""),
        row("#! -*- mode: scheme -*-\n", "(|-*-| mode: scheme |-*-|)", ""),
        row(
            "#! Local Variables:\n#! mode: scheme\n#! coding: utf-8\n#! comment-column: 0\n#! End:\n",
            "(Local Variables:) (mode: scheme) (coding: utf-8) (comment-column: 0) (End:)",
            ""),
        row(
            "#! vim: ft=lisp tw=60 ts=2 expandtab fileencoding=euc-jp :\n",
            "(vim: ft=lisp tw=60 ts=2 expandtab fileencoding=euc-jp :)",
            ""),
        row(
            "#! -*- mode: scheme -*- vim: set ft=scheme :\n",
            "(|-*-| mode: scheme |-*-| vim: set ft=scheme :)",
            ""));
  }

  static Stream<Row> extent() {
    return Stream.of(
        row("#!\na", "()", "a"),
        row("a\n#!", "()", "a"),
        row("#!\tb\tc\nd", "(b c)", "d"),
        row("(a #! b c\n d)", "(b c)", "(a d)"),
        row("(a . #! b\n d #! e\n)", "(b) (e)", "(a . d)"),
        row("'#! note\n x", "(note)", "(quote x)"),
        row("#; #! n\n a b", "(n)", "b"),
        row("#0=#! n\n(a . #0#)", "(n)", "#0=(a . #0#)"),
        row("\"\n#! a\n\" ; #! b\n#|\n#! c\n|# x", "", "\"\\n#! a\\n\" x"),
        row("#! a ; b (\nc", "(a)", "c"),
        row("x\n#! a ; b", "(a)", "x"),
        row("#! a #| b #| c |# |# d #;(e f) #; #; g h i\nj", "(a d i)", "j"),
        row("#! a #| b\n|# c\nd", "(a)", "c d"),
        row("#! a (b ; c\n '\n e) d\nf", "(a (b (quote e)))", "d f"),
        row("#! a #;(b\n) c", "(a)", "c"),
        row("#! (\"b\nc\") d", "((\"b\\nc\"))", "d"),
        new Row("#! a \"b\nc\" d", "(a \"b\\nc\")", "d", "1:6"),
        row("#!/usr/bin/env kawa\na", "(/usr/bin/env kawa)", "a"),
        row("\ufeff#!./run x\na", "(|./run| x)", "a"),
        row("#!/bin/sh -c \"exec (\na", "#f", "a"),
        row("#!/bin/sh #! x\na", "#f", "a"),
        row("#!/usr/bin/kawa \\ \n  --scheme\na", "(/usr/bin/kawa |--scheme|)", "a"),
        row("#! x \\\na", "(x |\\\\|)", "a"));
  }

  static Stream<Row> datums() {
    return Stream.of(
        row(
            "#! \"s;t\\n\" |a\\x41; b| #t #false -7 (x . y) `(q ,@r)",
            "(\"s;t\\n\" |aA b| #t #f -7 (x . y) (quasiquote (q (unquote-splicing r))))",
            ""),
        row(
            "#! #\\a #\\( #\\space #\\x41 #(1 a) #u8(0 255)",
            "(#\\a #\\( #\\space #\\A #(1 a) #u8(0 255))",
            ""),
        row("#! 1/2 -.5 1e3 #xff #e1.5 +inf.0 1+2i", "(1/2 -0.5 1000.0 255 3/2 +inf.0 1+2i)", ""),
        row("#! 5k 1f2 2cm 1.2.3 2019-2020", "(|5k| |1f2| |2cm| |1.2.3| |2019-2020|)", ""),
        row(
            "#! a[1] {y} &{z @w O'Brien C# a#b",
            "(|a[1]| |{y}| |&{z| |@w| |O'Brien| |C#| |a#b|)",
            ""),
        row("#! #0=(a . #0#) #1=#(#1#)", "(#0=(a . #0#) #1=#(#1#))", ""),
        row("#!fold-case\n#! Ab |Cd| \"Ef\"\nG", "(ab Cd \"Ef\")", "g"),
        row("#! fold-case\nA", "(fold-case)", "A"),
        row("#! k:\n(k: #!optional a:b)", "(k:)", "(k: #!optional ($lookup$ a (quasiquote b)))"));
  }

  static Stream<Row> notDatums() {
    return Stream.of(
        new Row("#! Copyright 2019,\n(define x 1)", "#f", "(define x 1)", "1:18"),
        new Row("#! a ,@\nb", "#f", "b", "1:6"),
        new Row("#! a ' ; c\nb", "#f", "b", "1:6"),
        new Row("#! a ` #|\n|# b", "#f", "b", "1:6"),
        new Row("#! a #;\nb c", "#f", "b c", "1:6"),
        new Row("#! #0=\nb", "#f", "b", "1:4"),
        new Row("#! 1) first (\nb", "#f", "b", "1:5"),
        new Row("#! Example Inc .\nb", "#f", "b", "1:16"),
        new Row("#! (a . b c)\nb", "#f", "b", "1:7"),
        new Row("#! (a .)\nb", "#f", "b", "1:7"),
        new Row("#! (issue #12\n) b", "#f", "b", "1:11"),
        new Row("#! #,(path \"x\")\nb", "#f", "b", "1:4"),
        new Row("#! #2000000000*0\nb", "#f", "b", "1:4"),
        new Row("#! #!eof\nb", "#f", "b", "1:4"),
        new Row("#! #\\\nb", "#f", "b", "1:4"),
        new Row("#! #u8(256)\nb", "#f", "b", "1:4"),
        new Row("#! #e+nan.0\nb", "#f", "b", "1:4"),
        new Row("#! \"\\x110000;\"\nb", "#f", "b", "1:4"),
        new Row("#! #0=#0#\nb", "#f", "b", "1:4"),
        new Row("#! #0=a\n#! #0#\nb", "(a) #f", "b", "2:4"));
  }

  @ParameterizedTest
  @MethodSource({"srfiExamples", "extent", "datums", "notDatums"})
  void readsTheSameWithAnyLineEndAndBuffering(Row row) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      // What a string in code makes of CR is Kawa's business.
      String input =
          row.input().startsWith("\"") ? row.input() : row.input().replace("\n", lineEnd);
      for (Reading read : List.of(Reading.of(input), Reading.trickled(input))) {
        assertThat(read.error()).isEmpty();
        assertThat(
                new Row(
                    row.input(), read.writtenDatums(), read.writtenData(), read.warningPlaces()))
            .isEqualTo(row);
      }
    }
  }

  @ParameterizedTest
  @MethodSource({"srfiExamples", "datums", "notDatums"})
  void cutShortItIsReadOrRefusedWithAPosition(Row row) {
    for (int end = 0; end < row.input().length(); end++) {
      assertThat(Reading.of(row.input().substring(0, end)).error())
          .matches("(?s)|<string>:\\d+:\\d+: .*");
    }
  }

  /** {@code write} shows a keyword and a symbol that ends in a colon alike. */
  @Test
  void wordsWithColonsAreSymbols() {
    assertThat(Reading.of("#! k: :k a:b a::b").directives().get(0).datums().orElseThrow().toArray())
        .containsExactly(Stream.of("k:", ":k", "a:b", "a::b").map(Symbol::valueOf).toArray());
  }

  @Test
  void hasTextAndPosition() {
    List<Directive> found =
        Reading.of("#!fold-case\n(x  #!  A ; b  \n #! (c\r\n d) e)").directives();
    assertThat(found)
        .map(d -> d.source() + ":" + d.line() + ":" + d.column() + " " + d.text())
        .containsExactly("<string>:2:5 A ; b", "<string>:3:2 (c\n d)");
  }

  static Stream<Arguments> errors() {
    String labels =
        "#0=" + "(".repeat(150) + ")".repeat(150) + " " + "(".repeat(150) + "#0#" + ")".repeat(150);
    return Stream.of(
        Arguments.of("#! foo", "another directive"),
        Arguments.of("outer (#! inner)", "another directive"),
        Arguments.of("a (b\n#!\n)", "close the list before it"),
        Arguments.of("a (b\n(define x 1)\n", "list that opens at 2:6"),
        Arguments.of("5\" disk\ny\n", "string that opens at 2:5"),
        Arguments.of("vim: set isk+=\\| :\n", "'#! ;'"),
        Arguments.of("vim: set isk+=\\| :\n" + "(f)\n".repeat(20_000), "'#! ;'"),
        Arguments.of("eval: (f\n#! 1)\n", "'#! ;'"),
        Arguments.of("a |b\n", "|symbol| that opens"),
        Arguments.of("#| a\n", "comment that opens"),
        Arguments.of("(".repeat(201) + ")".repeat(201), "limit of 200"),
        Arguments.of("'".repeat(60_000), "limit of 200"),
        Arguments.of("#;".repeat(20_000), "limit of 200"),
        Arguments.of(labels, "limit of 200"),
        Arguments.of("a".repeat(65_537), "limit of 65,536"),
        Arguments.of("(" + "a\n".repeat(40_000), "limit of 65,536"),
        Arguments.of("#e1e10001", "limit of 10,000"),
        Arguments.of("#e1e-9999 ".repeat(6000), "limit of 200,000"),
        Arguments.of("#e1+1e-99999999999999i", "limit of 10,000"));
  }

  @ParameterizedTest(name = "{index} {1}")
  @MethodSource("errors")
  void isAnErrorAtTheDirective(String text, String message) {
    assertThat(Reading.of("x\n#! " + text).error()).startsWith("<string>:2:1: ").contains(message);
  }

  @Test
  void theLimitsThemselvesAreAllowed() {
    for (String text :
        List.of(
            "a".repeat(65_536),
            "😀".repeat(65_536),
            "(".repeat(200) + ")".repeat(200),
            "#e1e10000")) {
      assertThat(Reading.trickled("#! " + text + "\n").directives())
          .singleElement()
          .matches(d -> d.text().equals(text) && d.datums().isPresent());
    }
  }

  @Test
  void aShebangPastTheLimitIsStillSkipped() {
    Reading read = Reading.of("#!/" + "a".repeat(200_000) + "\nb");
    assertThat(read.writtenDatums() + " " + read.writtenData()).isEqualTo("#f b");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x #!nonsense y",
        "x #!/bin/sh",
        "#!--x",
        "#!``x",
        "#1!eof",
        "#!void #!null #!default",
        "#!fold-case A #!no-fold-case A"
      })
  void leavesTheRestToKawa(String text) {
    Reading read = Reading.of(text);
    List<Object> stock = new ArrayList<>();
    assertThat(read.error()).isEqualTo(Reading.readAll(new CharArrayInPort(text), stock));
    assertThat(read.data()).isEqualTo(stock);
  }

  @Test
  void neverAsksForWhatFollowsTheLineEnd() throws IOException {
    for (String line : List.of("#! a b\n", "#!\n", "#! a ; b\r", "#! a,\n", "#!---\n---\n")) {
      Reader terminal =
          new StringReader(line) {
            @Override
            public int read(char[] out, int offset, int length) throws IOException {
              int count = super.read(out, offset, length);
              assertThat(count).as("a terminal would wait here").isPositive();
              return count;
            }
          };
      try (Installation installed = Hashbang.builder().warnings(warning -> {}).build().install()) {
        assertThat(Hashbang.readWithDirectives(new InPort(terminal))).isInstanceOf(Directive.class);
      }
    }
  }
}
