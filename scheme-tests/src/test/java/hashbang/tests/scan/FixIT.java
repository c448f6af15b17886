package hashbang.tests.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FixIT extends SandboxFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann\n";
  private static final String MIT = ";; This file is distributed under the MIT license.\n";
  private static final String BSD = ";; This file is distributed under the 3-clause BSD license.\n";
  private static final String POINTER = ";; BSD-style license: see the file COPYING.\n";

  /** Files in which ▸ marks the place of a comment, ▹ that of a directive, and ▶ that of both. */
  private static final List<String> PLACES =
      List.of(
          "▶",
          "▶(f)",
          ";; a.scm\n" + NOTICE + ";; © 2025 Bob\n;; All rights reserved.\n▶;;\n" + MIT,
          ";; Copyright 2023,\n;;   2024 Ann\n▶(f)\n",
          ";; a.scm\n▶;; Copyright 2024 Ann. Made\n;; for fun.\n",
          ";; a.scm\n▶;; Copyright 2024 Ann\n;; Example\n" + MIT,
          ";; Copyright 2024 Free Software\n;; Foundation, Inc.\n▶;;\n" + MIT,
          "(f)\n▶;; Taken from\n;; frob, Copyright 2024 Ann\n;; Example.\n(g)\n",
          ";; -*- scheme -*- Copyright 2024 Ann\n;; Example\n▶(f)\n",
          ";; a.scm\n▶;; Copyright 2024 Ann",
          "(f)\n" + NOTICE + "▶(g)\n",
          "▶" + "(f)\n".repeat(1100) + NOTICE,
          "#| -*-Scheme-*-\n\nCopyright 2024 Ann\n▸\n|#\n▹(f)\n",
          "▶(f) #| Copyright 2024 Ann |# \"a\nb\"\n",
          "▶#;(f\n" + NOTICE + ")\n",
          "▶(f \"\n" + NOTICE + "\")\n",
          "▶;; Copyright 2024 Ann REUSE-IgnoreStart\n;; REUSE-IgnoreEnd\n",
          "#!/usr/bin/env kawa \\\n  --r7rs\n▶(f)\n",
          "#!/usr/bin/env gosh\n;; -*- coding: utf-8 -*-\n▶(f)\n",
          NOTICE + ";; coding: utf-8\n▶(f)\n",
          ";;\n;;\n;;\n;;\n;; vim: ft=scheme\n▶(f)\n",
          "(f)\n".repeat(6) + "▶;; Copyright 2024 Ann vim: ft=scheme\n" + "(f)\n".repeat(4),
          "▶;; Local Variables:\n;; mode: scheme\n;; End:\n",
          ";; Local Variables:\n;; coding: utf-8\n;; End:\n▶",
          "#lang racket/base\n▶(f)\n",
          "#!r6rs\n▶(f)\n",
          ";; a\n;; b\n#reader(lib \"r.rkt\")\n▶(f)\n",
          "#!/bin/sh\n# Copyright 2024 Ann\nexec guile -s \"$0\"\n!#\n▶(f)\n",
          "#!/usr/bin/guile \\\n-e main -s\n!#\n▶(f)\n",
          "#!/usr/bin/guile -s\n# Copyright 2024 Ann\n!#\n▶(f)\n",
          "#!/bin/sh\n#|\n# Copyright 2024 Ann\n(cd /)\nexec csi -s \"$0\"\n|#\n▶(f)\n",
          "#|\n# Copyright 2024 Ann\nexec racket \"$0\"\n|#\n▶(f)\n",
          "#!/bin/sh\n:; X=1\n:; exec gosh -- \"$0\"\n▶(f)\n",
          "\":\"; exec gosh -- \"$0\"\n▶(f)\n",
          "#!/bin/sh\ncd / || exit\n(cd /)\nexec kawa --script4 \"$0\"\n▶(f)\n",
          "#!/usr/bin/env hashbang\n▶#!---\nimport-path: \".\"\n---\n(f)\n",
          "#!---\n; -*- scheme -*-\n---\n▶(f)\n",
          "▶#! line: 40 \"a.in\"\n" + NOTICE + "(f)\n");

  @ParameterizedTest
  @ValueSource(strings = {"comment", "directive"})
  void putsTheTagWhereItChangesNothingElse(String form) throws IOException {
    for (int i = 0; i < PLACES.size(); i++) {
      box.file(i + ".scm", PLACES.get(i).replaceAll("[▸▹▶]", ""));
    }
    boolean isComment = form.equals("comment");
    String line = (isComment ? ";; " : "#! ") + TAG + "MIT\n";
    for (int run = 1; run <= 2; run++) {
      Sandbox.Result result = fix("--license", "MIT", "--as", form, ".");
      assertThat(result.status()).as(result.err()).isZero();
      for (int i = 0; i < PLACES.size(); i++) {
        assertThat(read(i + ".scm"))
            .isEqualTo(
                PLACES.get(i).replaceAll(isComment ? "[▸▶]" : "[▹▶]", line).replaceAll("[▸▹]", ""));
      }
    }
  }

  @Test
  void tagsOnlyWhatIsBeyondDoubt() throws IOException {
    String choice =
        ";; Licensed under the MIT license or the Apache License 2.0, at your option.\n";
    String code = "(f)\n".repeat(5);
    box.file("both.scm", MIT + code + BSD + code + MIT)
        .file("choice.scm", choice + code + BSD)
        .file("mixed.scm", MIT + code + POINTER)
        .file("pointer.scm", POINTER)
        .file("silent.scm", code)
        .file("tagged.scm", ";; " + TAG + "ISC OR\n" + MIT);
    assertThat(fix(".").status()).isOne();
    String stated =
        """
        both.scm: MIT AND BSD-3-Clause
        choice.scm: (MIT OR Apache-2.0) AND BSD-3-Clause
        """;
    assertThat(tags()).isEqualTo(stated + "tagged.scm: ISC OR\n");
    fix("--license", "Zlib", ".");
    assertThat(tags()).isEqualTo(stated + "silent.scm: Zlib\ntagged.scm: ISC OR\n");
    assertThat(fix("--license", "0BSD", "mixed.scm", "pointer.scm", "both.scm").err())
        .contains("mixed.scm: --license is not used: the file states MIT and a pointer")
        .contains("both.scm: --license is not used: the file has a tag already");
    assertThat(tags())
        .isEqualTo(stated + "pointer.scm: 0BSD\nsilent.scm: Zlib\ntagged.scm: ISC OR\n");
  }

  @Test
  void keepsEncodingsAndLineEndsAndItsDiffDoesTheSame() throws IOException {
    String[][] files = {
      {"UTF-8", "\ufeff(f)\r\n▶(g)"},
      {"UTF-8", "\ufeff▶(f\r\n  1)"},
      {"UTF-8", "#!r6rs\r▶(f)\r"},
      {"UTF-16LE", "\ufeff#!r6rs ; \u0a0d\r\n▶(f)\r\n"},
      {"UTF-16BE", "▶(f)\n"},
      {"UTF-32LE", "\ufeff#!r6rs\n▶"},
      {"ISO-8859-1", "#! coding: latin-1\n▶(f \"é\")\n"},
      {"ISO-8859-1", ";; coding: latin-1\n▶(f)\n"},
      {"ISO-8859-1", "▶(f \"\u0081é\")\n"},
      {"EUC-JP", "#! coding: euc-jp\n▶(f \"表\")\n"},
      {"UTF-8", "▶"},
    };
    for (int i = 0; i < files.length; i++) {
      byte[] content = files[i][1].replace("▶", "").getBytes(Charset.forName(files[i][0]));
      box.file("a/" + i + " \"é\".scm", content).file("b/" + i + " \"é\".scm", content);
    }
    box.file("a/no end.scm", "#!r6rs").file("b/no end.scm", "#!r6rs");
    String command = "hashbang licenses --fix --license MIT --copyright 'Zoë' ";
    box.shell("cd a; " + command + "--dry-run . >../diff; diff -r . ../b >../changes");
    assertThat(read("changes")).isEmpty();
    assertThat(box.shell(command + "a").status()).isZero();
    for (int i = 0; i < files.length; i++) {
      String text = files[i][1];
      String end = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
      String added = ";; SPDX-FileCopyrightText: Zoë" + end + ";; " + TAG + "MIT" + end;
      assertThat(bytes("a/" + i + " \"é\".scm"))
          .as(text)
          .isEqualTo(text.replace("▶", added).getBytes(Charset.forName(files[i][0])));
    }
    assertThat(read("a/no end.scm")).startsWith("#!r6rs\n;; ").endsWith("MIT");
    for (String tool : List.of("git apply", "patch -p1 --binary")) {
      assumeTrue(box.shell("command -v " + tool.split(" ", 2)[0]).status() == 0);
      Sandbox.Result applied =
          box.shell("rm -rf c; cp -R b c; cd c; " + tool + " <../diff && diff -r . ../a");
      assertThat(applied.status()).as(applied.toString()).isZero();
    }
  }

  @Test
  void saysWhyAFileIsNotFixedAndFixesTheRest() throws IOException {
    box.file("binary.scm", "\0\0\0\0")
        .file("doc.rkt", "#lang scribble/manual\n")
        .file("japan.scm", "#! coding: sjis\n")
        .file("shell.scm", "#!/bin/sh\nrun \"$0\"\n(f)\n")
        .file("z.scm", "(f)\n");
    Sandbox.Result result = fix("--copyright", "2024 Zoë", ".");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err())
        .contains("binary.scm: not fixed: line 1: this is a binary file")
        .contains("doc.rkt: not fixed: ';' may not start a comment in #lang scribble/manual")
        .contains("japan.scm: not fixed: its encoding, Shift_JIS, can't hold the new text")
        .contains("shell.scm: not fixed: its shell header has no 'exec'");
    assertThat(box.shell("grep -l SPDX *").out()).isEqualTo("z.scm\n");
  }

  @Test
  void keepsACopyrightTextFromClosingAComment() throws IOException {
    box.file("a.scm", "#|\n" + TAG + "MIT\n|#\n(display 1)\n");
    assertThat(fix("--copyright", "Ann |# (exit 3) #| Bob", ".").status()).isZero();
    assertThat(read("a.scm")).startsWith(";; SPDX-FileCopyrightText: Ann |#");
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("1");
  }

  @Test
  void keepsTheModeAndWritesThroughNoLink() throws IOException {
    box.file("outside.scm", MIT).file("src/a.scm", MIT);
    box.shell("chmod 0550 src/a.scm; ln -s ../outside.scm src/out.scm; ln -s a.scm src/in.scm");
    assertThat(fix("src").err())
        .contains("src/out.scm: not fixed: it is a link")
        .doesNotContain("in.scm: not fixed");
    assertThat(read("outside.scm")).isEqualTo(MIT);
    assertThat(read("src/a.scm")).contains(TAG + "MIT");
    assertThat(box.shell("ls -l src/* | cut -c1-4").clean()).isEqualTo("-r-x\nlrwx\nlrwx\n");
    assertThat(box.shell("ls -l src/a.scm").clean()).startsWith("-r-xr-x---");
  }

  @Test
  void leavesAFileWholeIfTheWriteFails() throws IOException {
    String big = MIT + "(f)\n".repeat(100_000);
    box.file("src/big.scm", big).file("src/small.scm", MIT);
    // A limit on the size of files stops root too.
    Sandbox.Result result = box.shell("ulimit -f 200; hashbang licenses --fix src");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("src/big.scm: not written: ").doesNotContain("\tat ");
    assertThat(read("src/big.scm")).isEqualTo(big);
    assertThat(read("src/small.scm")).contains(TAG);
    assertThat(box.shell("ls -A src").clean()).isEqualTo("big.scm\nsmall.scm\n");
  }

  @Test
  void writesIntoASidecarAndMakesOneForOtherFiles() throws IOException {
    box.file("a.scm", "(f)\n")
        .file("a.scm.license", "Copyright 2020 Bob\n")
        .file("b.scm", ";; (C) 2020 Bob\n")
        .file("logo.png", "\u0089PNG\0\0".getBytes(ISO_8859_1))
        .file("page.html", "<!-- Copyright 2020 Bob -->\n")
        .file("run.sh", "# " + TAG + "ISC\n");
    Sandbox.Result result = fix("--reuse", "--license", "MIT", "--copyright", "2024 Ann", ".");
    assertThat(result.status()).as(result.err()).isZero();
    String ann = "SPDX-FileCopyrightText: 2024 Ann\n";
    assertThat(read("a.scm")).isEqualTo("(f)\n");
    assertThat(read("a.scm.license")).isEqualTo("Copyright 2020 Bob\n" + TAG + "MIT\n");
    assertThat(read("b.scm")).as("REUSE misses a bare (C)").contains(ann);
    assertThat(read("logo.png.license")).isEqualTo(ann + TAG + "MIT\n");
    assertThat(read("page.html.license"))
        .isEqualTo("SPDX-FileCopyrightText: Copyright 2020 Bob\n" + TAG + "MIT\n");
    assertThat(read("run.sh.license")).isEqualTo(ann + TAG + "ISC\n");
    assertThat(box.shell("ls LICENSES").clean()).isEqualTo("ISC.txt\nMIT.txt\n");
  }

  @Test
  void leavesAMistypedTagToItsAuthor() throws IOException {
    String mistyped = "SPDX-Licence-Identifier: ISC\n";
    box.file("a.scm", ";; " + mistyped).file("b.sh", "# " + mistyped);
    Sandbox.Result result = fix("--reuse", "--license", "MIT", ".");
    assertThat(result.status()).isOne();
    assertThat(result.out()).contains("a mistyped tag: 2 files").doesNotContain("--license");
    assertThat(result.err())
        .contains(
            "a.scm:1:4: warning - 'SPDX-Licence-Identifier:' is no tag; write '" + TAG.strip())
        .contains("b.sh:1:3: warning - 'SPDX-Licence-Identifier:' is no tag")
        .contains("a.scm: not fixed: correct the mistyped tag in line 1");
    assertThat(box.shell("cat *").clean()).isEqualTo(";; " + mistyped + "# " + mistyped);
  }

  @Test
  void repeatsOnlyWholeAndTrueNoticesInASidecar() throws IOException {
    box.file("a.m4", "dnl Copyright 2020 Free Software\ndnl Foundation, Inc.\n")
        .file("b.txt", "Updated the Copyright years.\n4. Copyright ownership\n")
        .file("c.java", "print(\"Copyright (C) 2016 Bob\");\n");
    assertThat(fix("--reuse", "--license", "MIT", "--copyright", "2024 Ann", ".").status())
        .isZero();
    assertThat(box.shell("grep -h Text: *.license | cut -d' ' -f2-").clean())
        .isEqualTo(
            "Copyright 2020 Free Software Foundation, Inc.\n2024 Ann\nCopyright (C) 2016 Bob\n");
  }

  @Test
  void makesNoSidecarThatWouldHideSomething() throws IOException {
    box.file("a.c", "// BSD-style license: see COPYING.\n").file("b.c", "// " + TAG + "MIT OR\n");
    assertThat(fix("--reuse", "--copyright", "2024 Ann", ".").err())
        .contains("a.c: not fixed: a .license file with only a notice would hide")
        .contains("b.c: not fixed: a .license file would hide its malformed tag");
    assertThat(box.shell("ls -A").clean()).isEqualTo("a.c\nb.c\n");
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
    box.file("a.scm", MIT);
    Sandbox.Result result = box.shell("hashbang licenses " + options + " .");
    assertThat(result.refusal()).contains(message);
    assertThat(result.status()).isEqualTo(2);
    assertThat(read("a.scm")).isEqualTo(MIT);
  }

  private Sandbox.Result fix(String... args) throws IOException {
    return box.hashbang(
        Stream.concat(Stream.of("licenses", "--fix"), Stream.of(args)).toArray(String[]::new));
  }

  private String tags() throws IOException {
    return box.shell("grep SPDX- *.scm").out().replace(";; " + TAG, " ");
  }

  private byte[] bytes(String name) throws IOException {
    return Files.readAllBytes(box.folder.resolve(name));
  }

  private String read(String name) throws IOException {
    return new String(bytes(name), UTF_8);
  }
}
