package hashbang.directives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hashbang.reader.Hashbang;
import hashbang.reader.Installation;
import hashbang.reader.Scan;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import kawa.standard.Scheme;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file gives the same string whichever way Kawa opens it, and a scan agrees. */
class EncodingTest {
  private static final AtomicInteger LIBRARIES = new AtomicInteger();
  private static Installation installed;

  @TempDir Path folder;

  @BeforeAll
  static void install() {
    Scheme.registerEnvironment();
    installed = Hashbang.builder().build().install();
  }

  @AfterAll
  static void uninstall() {
    installed.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      UTF-8 → é😀 → ; nothing
      UTF-8 → é😀 → BOM#! coding: latin-1
      UTF-16LE → é😀 → BOM#!/usr/bin/env hashbang
      UTF-16BE → é😀 → BOM#! coding: utf-16
      UTF-16BE → é😀 → ; no mark
      UTF-32LE → é😀 → BOM; a
      UTF-32BE → é😀 → BOM; a
      ISO-8859-1 → Ã© → §#!/bin/kawaNL#! -*- coding: latin-1-unix -*-§
      ISO-8859-1 → é → §#! Copyright © ZoëNL#! coding: iso-latin-1 ; é§
      ISO-8859-1 → é → §#! vim: fenc=latin1NL#! coding: utf-8§
      ISO-8859-15 → € → §#! coding: Latin-9-dos§
      windows-1252 → € → §#! vim: set fileencoding=8bit-cp1252:§
      Shift_JIS → 表 → §#! coding: sjis§
      windows-31j → ① → §#! coding: cp932§
      EUC-JP → 日 → §#! vim: fenc=japan§
      ISO-2022-JP → あ → §#! coding: junet§
      KOI8-R → я → §#! -*- coding: cyrillic-koi8 -*-§
      """)
  void decodes(String charset, String word, String header) throws Throwable {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String start = header.replace("BOM", "\ufeff").replace("NL", lineEnd) + lineEnd;
      // The long line makes the port's buffer grow.
      String text =
          start
              + "(define word \""
              + word
              + "\")"
              + " ".repeat(20_000)
              + lineEnd
              + "#! "
              + word
              + lineEnd;
      byte[] bytes = text.getBytes(charset);
      for (String way : List.of("load", "include", "require", "read")) {
        assertThat(wordBy(way, bytes)).as(way).isEqualTo(word);
      }
      Scan scan = Hashbang.builder().build().scan("a.scm", bytes, List.of());
      assertThat(scan.diagnostics()).isEmpty();
      assertThat(scan.directives()).last().matches(entry -> entry.directive().text().equals(word));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "include", "require"})
  void kawasCommentStillNamesTheEncodingInAnySpelling(String way) throws Throwable {
    for (String name : List.of("iso-8859-1", "latin-1-unix")) {
      assertThat(
              wordBy(
                  way,
                  ("; -*- coding: " + name + " -*-\n(define word \"é\")").getBytes(ISO_8859_1)))
          .isEqualTo("é");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"load", "include", "require", "read"})
  void aBadByteAndAnUnknownNameAreErrors(String way) {
    assertThatThrownBy(() -> wordBy(way, "\n\n#! a © b\n(define word 1)".getBytes(ISO_8859_1)))
        .hasMessageContainingAll(".scm:3:6: byte 0xA9", "#! coding: latin-1");
    assertThatThrownBy(() -> wordBy(way, "#! coding: klingon\n(define word 1)".getBytes(UTF_8)))
        .hasMessageContaining(".scm:1:1: unknown encoding 'klingon'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "©",
        "(define word \"©\")",
        "(define word 1) ; ©",
        "(define word 1)\n\n#! coding: latin-1\n'©",
        "(define word 1) 'Ã"
      })
  void sourceIsNeverCutShortAtABadByte(String text) {
    assertThatThrownBy(() -> wordBy("load", text.getBytes(ISO_8859_1)))
        .hasMessageContaining("is not valid UTF-8");
  }

  @Test
  void dataOutsideDirectivesIsDecodedAsByKawa() throws Throwable {
    assertThat(wordBy("read", "#! a\n(define word \"©\")".getBytes(ISO_8859_1)))
        .isEqualTo("\ufffd");
  }

  @Test
  void aScanFallsBackToWindows1252() {
    Scan scan =
        Hashbang.builder()
            .build()
            .scan("a.scm", "\n#! €\n".getBytes(Charset.forName("cp1252")), List.of());
    assertThat(scan.directives().get(0).directive().text()).isEqualTo("€");
    assertThat(scan.diagnostics())
        .singleElement()
        .asString()
        .startsWith("a.scm:2:4: warning - read as Windows-1252");
  }

  private String wordBy(String way, byte[] content) throws Throwable {
    Path file =
        Files.write(folder.resolve("library" + LIBRARIES.incrementAndGet() + ".scm"), content);
    String program =
        switch (way) {
          case "read" -> "(caddr (call-with-input-file \"" + file + "\" read))";
          case "load" -> "(load \"" + file + "\") (eval 'word)";
          default -> "(" + way + " \"" + file + "\") word";
        };
    return String.valueOf(Scheme.getInstance().eval(program));
  }
}
