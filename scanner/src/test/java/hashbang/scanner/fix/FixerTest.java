package hashbang.scanner.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import hashbang.scanner.ScannedFolderFixture;
import hashbang.scanner.fix.Outcome.Change;
import hashbang.scanner.fix.Outcome.Failure;
import hashbang.scanner.fix.Outcome.Remark;
import hashbang.scanner.licenses.Policy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FixerTest extends ScannedFolderFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann\n";
  private static final String MIT = ";; This file is distributed under the MIT license.\n";
  private static final String BSD = ";; This file is distributed under the 3-clause BSD license.\n";
  private static final String POINTER = ";; BSD-style license: see the file COPYING.\n";
  private static final FixOptions NOTHING =
      new FixOptions(Optional.empty(), Optional.empty(), false);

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
          "▶(f)\n;; Taken from\n;; frob, Copyright 2024 Ann\n;; Example.\n(g)\n",
          ";; -*- scheme -*- Copyright 2024 Ann\n;; Example\n▶(f)\n",
          ";; a.scm\n▶;; Copyright 2024 Ann",
          "▶(f)\n" + NOTICE + "(g)\n",
          "#! source-map: \"a.map\"\n" + NOTICE + "(f)\n▶",
          "▶;; +----------------------+\n;; | Copyright 2024 Ann   |\n;; |                      |\n;; +----------------------+\n",
          "▶" + "(f)\n".repeat(1100) + NOTICE,
          "#| -*-Scheme-*-\n\n;; Copyright 2024 Ann\n▸\n|#\n▹(f)\n",
          "▶(f) #| Copyright 2024 Ann |# \"a\nb\"\n",
          "▶#;(f\n" + NOTICE + ")\n",
          "▶(f \"\n" + NOTICE + "\")\n",
          "▶;; Copyright 2024 Ann REUSE-IgnoreStart\n;; REUSE-IgnoreEnd\n",
          "#!/usr/bin/env kawa \\\n  --r7rs\n▶(f)\n",
          "#!/usr/bin/env gosh\n;; -*- coding: utf-8 -*-\n▶(f)\n",
          NOTICE + ";; coding: utf-8\n▶(f)\n",
          ";;\n;;\n;;\n;;\n;; vim: ft=scheme\n▶(f)\n",
          ";;\n".repeat(6) + "▶;; Copyright 2024 Ann vim: ft=scheme\n" + "(f)\n".repeat(4),
          "▶;; Local Variables:\n;; mode: scheme\n;; End:\n",
          ";; Local Variables:\n;; coding: utf-8\n;; End:\n▶",
          "#lang racket/base\n▶(f)\n",
          "#!r6rs\n▶(f)\n",
          "▶(f\n #!eof\n ex:expand)\n",
          "▶;*====================*/\n;* Copyright 2024 Ann */\n;* ------------------ */\n",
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
      file(i + ".scm", PLACES.get(i).replaceAll("[▸▹▶]", ""));
    }
    boolean isComment = form.equals("comment");
    String line = (isComment ? ";; " : "#! ") + TAG + "MIT\n";
    for (int run = 1; run <= 2; run++) {
      FixOptions options = new FixOptions(Optional.of("MIT"), Optional.empty(), !isComment);
      assertThat(fix(PLAIN, options, ".")).noneMatch(Failure.class::isInstance);
      assertThat(check(PLAIN, ".").totals().errors()).isZero();
      for (int i = 0; i < PLACES.size(); i++) {
        assertThat(read(i + ".scm"))
            .isEqualTo(
                PLACES.get(i).replaceAll(isComment ? "[▸▶]" : "[▹▶]", line).replaceAll("[▸▹]", ""));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "   ", " | ", " * "})
  void inABlockCommentTheTagHasTheMarginOfItsParagraph(String margin) throws IOException {
    String start = "#|\n" + margin + "Copyright 2023,\n" + margin + "   2024 Ann\n";
    file("a.scm", start + "|#\n");
    fix(PLAIN, licence("MIT"), ".");
    assertThat(read("a.scm")).isEqualTo(start + margin + TAG + "MIT\n|#\n");
  }

  @Test
  void inAFolderALicenceIsOnlyForSilentFiles() throws Exception {
    file("odd.scm", "(f)\n;; Whatever the GPL lets you do, do.\n")
        .file("hidden.scm", POINTER)
        .file("hidden.scm.license", "Copyright 2024 Ann\n")
        .file("pointer.scm", POINTER)
        .file("string.scm", "(f \"GPL\")\n");
    assertThat(said(Remark.class, fix(PLAIN, both("Zlib", "2024 Ann"), ".")))
        .contains("odd.scm: --license is not used: line 2 speaks of licensing")
        .contains("pointer.scm: --license is not used: it states a pointer");
    assertThat(shell("grep -l Zlib *; grep -c Ann odd.scm")).isEqualTo("string.scm\n1\n");
    assertThat(fix(PLAIN, licence("Zlib"), "odd.scm"))
        .asString()
        .contains("odd.scm: warning - --license is used because the file is named, though line 3");
    assertThat(read("odd.scm")).contains(TAG + "Zlib");
  }

  @Test
  void tagsOnlyWhatIsBeyondDoubt() throws Exception {
    String choice =
        ";; Licensed under the MIT license or the Apache License 2.0, at your option.\n";
    String code = "(f)\n".repeat(5);
    file("both.scm", MIT + code + BSD + code + MIT)
        .file("choice.scm", choice + code + BSD)
        .file("mixed.scm", MIT + code + POINTER)
        .file("pointer.scm", POINTER)
        .file("silent.scm", code)
        .file("tagged.scm", ";; " + TAG + "ISC OR\n" + MIT);
    assertThat(fix(PLAIN, NOTHING, ".")).noneMatch(Failure.class::isInstance);
    assertThat(check(PLAIN, ".").totals().errors()).isPositive();
    String stated =
        """
        both.scm: MIT AND BSD-3-Clause
        choice.scm: (MIT OR Apache-2.0) AND BSD-3-Clause
        """;
    assertThat(tags()).isEqualTo(stated + "tagged.scm: ISC OR\n");
    fix(PLAIN, licence("Zlib"), ".");
    assertThat(tags()).isEqualTo(stated + "silent.scm: Zlib\ntagged.scm: ISC OR\n");
    assertThat(
            said(Remark.class, fix(PLAIN, licence("0BSD"), "mixed.scm", "pointer.scm", "both.scm")))
        .contains("mixed.scm: --license is not used: the file states MIT and a pointer")
        .contains("both.scm: --license is not used: the file has a tag already");
    assertThat(tags())
        .isEqualTo(stated + "pointer.scm: 0BSD\nsilent.scm: Zlib\ntagged.scm: ISC OR\n");
  }

  @Test
  void keepsEncodingsAndLineEndsAndItsDiffDoesTheSame() throws Exception {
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
      file("a/" + i + " \"é\".scm", content).file("b/" + i + " \"é\".scm", content);
    }
    file("a/no end.scm", "#!r6rs").file("b/no end.scm", "#!r6rs");
    FixOptions options = both("MIT", "Zoë");
    current = folder.resolve("a");
    ByteArrayOutputStream diff = new ByteArrayOutputStream();
    for (Outcome outcome : plan(PLAIN, options, ".")) {
      diff.write(UnifiedDiff.of((Change) outcome, current));
    }
    file("diff", diff.toByteArray());
    assertThat(shell("diff -r a b")).isEmpty();
    current = folder;
    assertThat(fix(PLAIN, options, "a")).isEmpty();
    assertThat(check(PLAIN, "a").totals().errors()).isZero();
    for (int i = 0; i < files.length; i++) {
      String text = files[i][1];
      String end = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
      String added = ";; SPDX-FileCopyrightText: Zoë" + end + ";; " + TAG + "MIT" + end;
      assertThat(Files.readAllBytes(folder.resolve("a/" + i + " \"é\".scm")))
          .as(text)
          .isEqualTo(text.replace("▶", added).getBytes(Charset.forName(files[i][0])));
    }
    assertThat(read("a/no end.scm")).startsWith("#!r6rs\n;; ").endsWith("MIT");
    for (String tool : List.of("git apply", "patch -p1 --binary")) {
      assumeShell("command -v " + tool.split(" ", 2)[0]);
      shell("rm -rf c; cp -R b c; cd c; " + tool + " <../diff && diff -r . ../a");
    }
  }

  @Test
  void saysWhyAFileIsNotFixedAndFixesTheRest() throws Exception {
    file("binary.scm", "\0\0\0\0")
        .file("doc.rkt", "#lang scribble/manual\n")
        .file("japan.scm", "#! coding: sjis\n")
        .file("shell.scm", "#!/bin/sh\nrun \"$0\"\n(f)\n")
        .file("z.scm", "(f)\n");
    assertThat(said(Failure.class, fix(PLAIN, notice("2024 Zoë"), ".")))
        .contains("binary.scm: not fixed: line 1: this is a binary file")
        .contains("doc.rkt: not fixed: ';' may not start a comment in #lang scribble/manual")
        .contains("japan.scm: not fixed: its encoding, Shift_JIS, can't hold the new text")
        .contains("shell.scm: not fixed: its shell header has no 'exec'");
    assertThat(shell("grep -l SPDX *")).isEqualTo("z.scm\n");
  }

  @Test
  void keepsTheModeAndWritesThroughNoLink() throws Exception {
    file("outside.scm", MIT).file("src/a.scm", MIT);
    shell("chmod 0550 src/a.scm; ln -s ../outside.scm src/out.scm; ln -s a.scm src/in.scm");
    assertThat(said(Outcome.class, fix(PLAIN, NOTHING, "src")))
        .contains("src/out.scm: not fixed: it is a link")
        .doesNotContain("in.scm: not fixed");
    assertThat(read("outside.scm")).isEqualTo(MIT);
    assertThat(read("src/a.scm")).contains(TAG + "MIT");
    assertThat(shell("ls -l src/* | cut -c1-4")).isEqualTo("-r-x\nlrwx\nlrwx\n");
    assertThat(shell("ls -l src/a.scm")).startsWith("-r-xr-x---");
  }

  @Test
  void leavesAFileThatChangedAfterItWasRead() throws Exception {
    file("a.scm", MIT);
    Change change = (Change) plan(PLAIN, NOTHING, ".").get(0);
    file("a.scm", BSD);
    assertThatIOException()
        .isThrownBy(() -> AtomicFiles.write(change, current))
        .withMessage("something else changed it meanwhile");
    assertThat(read("a.scm")).isEqualTo(BSD);
    assertThat(shell("ls -A")).isEqualTo("a.scm\n");
  }

  @Test
  void repeatsOnlyWholeAndTrueNoticesInASidecar() throws Exception {
    file("a.m4", "dnl Copyright 2020 Free Software\ndnl Foundation, Inc.\n")
        .file("b.txt", "Updated the Copyright years.\n4. Copyright ownership\n")
        .file("c.java", "print(\"Copyright (C) 2016 Bob\");\n");
    file("LICENSES/MIT.txt", "text");
    assertThat(fix(REUSE, both("MIT", "2024 Ann"), ".")).isEmpty();
    assertThat(check(REUSE, ".").totals().errors()).isZero();
    assertThat(shell("grep -h Text: *.license | cut -d' ' -f2-"))
        .isEqualTo(
            "Copyright 2020 Free Software Foundation, Inc.\n2024 Ann\nCopyright (C) 2016 Bob\n");
  }

  @Test
  void makesNoSidecarThatWouldHideSomething() throws Exception {
    file("a.c", "// BSD-style license: see COPYING.\n").file("b.c", "// " + TAG + "MIT OR\n");
    assertThat(said(Remark.class, fix(REUSE, notice("2024 Ann"), ".")))
        .contains("a.c: not fixed: a .license file with only a notice would hide")
        .contains("b.c: not fixed: a .license file would hide its malformed tag");
    assertThat(shell("ls -A")).isEqualTo("a.c\nb.c\n");
  }

  private static FixOptions licence(String expression) {
    return new FixOptions(Optional.of(expression), Optional.empty(), false);
  }

  private static FixOptions notice(String text) {
    return new FixOptions(Optional.empty(), Optional.of(text), false);
  }

  private static FixOptions both(String expression, String notice) {
    return new FixOptions(Optional.of(expression), Optional.of(notice), false);
  }

  private List<Outcome> plan(Policy policy, FixOptions options, String... paths) {
    Fixer fixer = new Fixer(options);
    return Fixer.withoutAliases(check(policy, paths).files()).stream()
        .flatMap(file -> fixer.plan(file).stream())
        .toList();
  }

  /** Makes the planned changes, and returns the other outcomes. */
  private List<Outcome> fix(Policy policy, FixOptions options, String... paths) throws IOException {
    List<Outcome> others = new ArrayList<>();
    for (Outcome outcome : plan(policy, options, paths)) {
      if (outcome instanceof Change change) {
        AtomicFiles.write(change, current);
      } else {
        others.add(outcome);
      }
    }
    return others;
  }

  /** The outcomes of one kind as text, which holds their messages. */
  private static String said(Class<? extends Outcome> kind, List<Outcome> outcomes) {
    return outcomes.stream().filter(kind::isInstance).toList().toString();
  }

  private String tags() throws Exception {
    return shell("grep SPDX- *.scm").replace(";; " + TAG, " ");
  }
}
