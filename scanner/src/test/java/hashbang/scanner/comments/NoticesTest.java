package hashbang.scanner.comments;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.scanner.ScannedFolderFixture;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.Selection;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables, ⏎ is a line end, and ‖ parts two notices. */
class NoticesTest extends ScannedFolderFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "(C) 2021 Ann Example",
        "(c)2021 ann",
        "(C) ann at example.org, bob",
        "(c) ann",
        "(C) Ann Example <ann@example.org>",
        "(c) Ann Example, Example U., 1991",
        "COPYRIGHT (C) 2021 ANN EXAMPLE",
        "COPYRIGHT 2021 ANN EXAMPLE",
        "COPYRIGHT © 2021 ANN EXAMPLE",
        "COPYRIGHT EXAMPLE CORPORATION",
        "copyright 2021 ann example",
        "copyright: 2021 Ann",
        "Copyright annex 2021",
        "Copyright ann example",
        "Copyright ann@example.org",
        "Copyright the frob authors",
        "Copyright by Ann Example",
        "© Ann",
        "Copyright 2021 Free Software Foundation, Inc.",
        "Copyright 2021 The BSD Project",
        "Copyright (C) Dr. Ann B. Example (2021).  All Rights Reserved.",
        "Copyright 2021 Ann Example,",
        "Ann Example, Copyright (c) 2021.",
      })
  void takesANoticeAsItIsWritten(String notice) throws IOException {
    assertThat(texts(";; " + notice)).containsExactly(notice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep the above copyright notice",
        "copyright notice, this list of conditions",
        "copyright ownership stays with its authors",
        "PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS",
        "COPYRIGHT HOLDERS AND CONTRIBUTORS",
        "COPYRIGHT OWNER OR CONTRIBUTORS BE LIABLE",
        "COPYRIGHT AND PERMISSION NOTICE",
        "COPYRIGHT SIGN",
        "Copyright details",
        "Copyright translation",
        "Copyright",
        "Copyright: Most of this was adapted",
        "(c) You must keep the notices of 2004",
        "(c) Send a copy",
        "(c) Define both macros",
        "(c) generates wrong code",
        "(b) Lists⏎;; (c) Vectors",
        "(c) (c) Copyright Ann",
        "(c) 2048 bytes follow",
        "(lambda (c) 2000)",
        "(case x ((c) 2000 y))",
        "(display \"(C) 2021 Ann\")",
        "(update-copyright 2021)",
      })
  void takesNoProseOrCode(String line) throws IOException {
    assertThat(texts(";; " + line + "⏎;; Ann Example")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      ;; © 2019, 2020⏎;; Ann⏎;; A parser → © 2019, 2020 Ann
      ;; © 2019-present by⏎;; ann → © 2019-present by ann
      ;; Copyright⏎;;  2019 Ann → Copyright 2019 Ann
      ;; © 2019 Ann,⏎;; Bob and⏎;; Cy⏎;; Dee → © 2019 Ann, Bob and Cy
      ;; © 2019 Example Institute of⏎;; Technology → © 2019 Example Institute of Technology
      §#| © 2019,⏎     2020 Example⏎     Institute⏎   A parser |#§ → © 2019, 2020 Example Institute
      ;; © 2019 Ann⏎;;\t2020 Bob <b@example.org> → © 2019 Ann 2020 Bob <b@example.org>
      ;;; © 2019,   ;;;⏎;;; 2020 Ann  ;;; → © 2019, 2020 Ann
      §#! Copyright 2019⏎#! Ann§ → Copyright 2019 Ann
      ;; SPDX-FileCopyrightText: 2019,⏎;;   2020 Ann → 2019, 2020 Ann
      ;; © 2019 Ann. All Rights⏎;; Reserved. Permission is granted → © 2019 Ann. All Rights Reserved.
      ;; © 2019 Ann⏎;;   All rights reserved. → © 2019 Ann
      ;; © 2019 Ann⏎;;;; Parser → © 2019 Ann
      ;; © 2019 Ann⏎;;   Author: Bob → © 2019 Ann
      ;; © 2019 Ann⏎;;   Modified by Bob → © 2019 Ann
      ;; © 2019 Ann⏎;;   The details are below → © 2019 Ann
      ;; © 2019⏎;;⏎;; Ann → © 2019
      ;; © 2019⏎(define x 1) ; Ann → © 2019
      ;; © 2019 Ann,⏎;;   © 2020 Bob → © 2019 Ann,‖© 2020 Bob
      ;; © 2019⏎;; SPDX-License-Identifier: MIT⏎;; Ann → © 2019
      ;; © 2019⏎;; -*- scheme -*- → © 2019
      ;; © 2019⏎;; This program is free software → © 2019
      ;; © 2019⏎;; Frob is free software; you can → © 2019
      ;; © 2019 Ann,⏎;;   Licensed under the GPL → © 2019 Ann,
      ;; © 2019 Ann.   -*- scheme -*-⏎;;    Bob → © 2019 Ann.
      ;; © 2019 Ann. You may do as you please → © 2019 Ann.
      ;; © 2019 Ann, BSD license. → © 2019 Ann
      ;; © 2019 Ann, Bob B. Example under the GPL → © 2019 Ann, Bob B. Example
      ;; <!-- © 2019 Ann --> → © 2019 Ann
      ;; © 2019 Free⏎;; Software Foundation, Inc. → © 2019 Free Software Foundation, Inc.
      ;; © 2019 Free Software⏎;; Foundation, Inc.⏎;; A parser → © 2019 Free Software Foundation, Inc.
      ;; © 2019 Massachusetts⏎;; Institute of Technology → © 2019 Massachusetts Institute of Technology
      ;; © 2019 Ann⏎;; and Bob → © 2019 Ann and Bob
      ;; The code below is taken from another system, version 1.8, © 2019 Ann⏎;; Example and Bob. See COPYING. → © 2019 Ann Example and Bob.
      ;; © 2019 Ann⏎;; Hash Tables → © 2019 Ann
      ;; © 2019 Ann⏎;; Foundation classes → © 2019 Ann
      ;; © 2019 Ann.⏎;; Institute of Technology → © 2019 Ann.
      ;; Copyright (C) Jan 2020⏎;; Ann Example → Copyright (C) Jan 2020 Ann Example
      ;; © March 3rd, 2020⏎;; Ann → © March 3rd, 2020 Ann
      ;; © 2020 Jan⏎;; A parser → © 2020 Jan
      ;; © 2019 by Ann Hope. The implementations of⏎;; f and g → © 2019 by Ann Hope.
      ;; © 2019 Ann Hope. The⏎;; rest is old → © 2019 Ann Hope.
      ;; © 2019 Acme Inc. and its affiliates → © 2019 Acme Inc. and its affiliates
      ;; © 2019 Ann. Portions copyright 2020 Bob → © 2019 Ann. Portions copyright 2020 Bob
      ;% Copyright Ann, 2016     % → Copyright Ann, 2016
      ;; a.scm⏎;; Centre for Frobs  ;;⏎;; Example University⏎;; © 1997⏎;; All Rights Reserved. → Centre for Frobs Example University © 1997
      ;; Hash Tables⏎;; © 1997 Ann → © 1997 Ann
      ;; Reads the lexicon⏎;; © 1997 → © 1997
      ;; a.scm (c) 2019 Ann → (c) 2019 Ann
      ;; (c) Copyright Example Corp. → Copyright Example Corp.
      """)
  void runsOnAndEndsByTheRule(String source, String notices) throws IOException {
    assertThat(texts(source)).containsExactly(notices.split("‖"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ";; © 2020 Ann SPDX-License-Identifier: MIT",
        ";; © 2020 Ann; SPDX-License-Identifier: MIT",
        "#! © 2020 Ann - SPDX-License-Identifier: MIT",
        ";; SPDX-FileCopyrightText: © 2020 Ann SPDX-License-Identifier: MIT",
        ";; SPDX-License-Identifier: MIT SPDX-FileCopyrightText: © 2020 Ann",
        ";; SPDX-License-Identifier: MIT ; © 2020 Ann",
      })
  void findsANoticeAndATagOnOneLine(String line) throws IOException {
    Statements found = stated(line);
    assertThat(found.notices()).containsExactly(new Notice("© 2020 Ann", 1, 1));
    assertThat(found.tags()).map(Statements.Tag::expression).containsExactly("MIT");
  }

  @Test
  void knowsANoticesLinesAndBoundsThem() throws IOException {
    assertThat(stated("⏎;; © 2019,⏎;; 2020 Ann⏎;; x").notices())
        .containsExactly(new Notice("© 2019, 2020 Ann", 2, 3));
    assertThat(stated(";; © 2019 Ann,⏎" + ";; 1, 2, 3,⏎".repeat(1000)).notices().get(0).endLine())
        .isEqualTo(41);
  }

  private List<String> texts(String source) throws IOException {
    return stated(source).notices().stream().map(Notice::text).toList();
  }

  @Test
  void whatFollowsAnIgnoredBlockOnItsLineCounts() throws IOException {
    String tag = "SPDX-License-Identifier: ";
    Statements found = stated(";; REUSE-IgnoreStart " + tag + "ISC REUSE-IgnoreEnd " + tag + "MIT");
    assertThat(found.tags()).containsExactly(new Statements.Tag("MIT", 1, 92));
    assertThat(found.doubts()).isEmpty();
  }

  @Test
  void anIgnoredBlockThatNeverEndsIsDoubted() throws IOException {
    Statements found = stated("1⏎;; REUSE-IgnoreStart⏎;; Copyright 2020 Ann⏎;; Public domain.");
    assertThat(found.notices()).isEmpty();
    assertThat(found.detected()).isEmpty();
    assertThat(found.doubts())
        .singleElement()
        .asString()
        .contains(":2:4:", "no REUSE-IgnoreEnd follows");
  }

  @ParameterizedTest
  @ValueSource(strings = {"m4 dnl", "bat REM", "cmd @rem", "texi @c", "1 .\\\"", "sql --", "f C"})
  void aCommentSignIsNoWord(String language) throws IOException {
    String[] parts = language.split(" ", 2);
    String source =
        "§ Copyright 2019 Ann⏎§   Example⏎§⏎§ This file is released under the⏎§ MIT⏎§ license.⏎"
            + "§ SPDX-License-Identifier: ISC";
    Statements found = stated("a." + parts[0], source.replace("§", parts[1]));
    assertThat(found.notices()).containsExactly(new Notice("Copyright 2019 Ann Example", 1, 2));
    assertThat(found.detected()).map(Detection::describe).containsExactly("MIT");
    assertThat(found.tags()).containsExactly(new Statements.Tag("ISC", 7, parts[1].length() + 27));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      SPDX-Licence-Identifier: MIT → SPDX-License-Identifier
      spdx-license-identifier: mit → SPDX-License-Identifier
      SPDX-License-Identifier MIT OR (ISC AND Zlib) → SPDX-License-Identifier
      SPDX-License-Identifier : MIT → SPDX-License-Identifier
      SPDX License Identifier: MIT → SPDX-License-Identifier
      SPDX-Licence-Identifer: MIT → SPDX-License-Identifier
      SPDX-License: MIT → SPDX-License-Identifier
      © 2020 Ann, SPDX_License_Identifier: MIT → SPDX-License-Identifier
      SPDX-FileCopyright Text: Ann → SPDX-FileCopyrightText
      SPDX-FileCopyrightText 2020 Ann → SPDX-FileCopyrightText
      """)
  void knowsWhatAMistypedTagMeant(String line, String meant) throws IOException {
    Statements found = stated(";; " + line);
    assertThat(found.tags()).isEmpty();
    assertThat(found.mistyped()).map(Statements.MistypedTag::meant).containsExactly(meant);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SPDX-License-Identifier: MIT",
        "SPDX-FileCopyrightText: 2020 Ann",
        "SPDX-SnippetCopyrightText: 2020 Ann",
        "SPDX-FileContributor: Ann",
        "SPDX-License-Identifier tags.",
        "SPDX-License-Identifier",
        "SPDX-License-Identifier = \"MIT\"",
        "Each file has an SPDX-License-Identifier line",
        "Parses the spdx-license-identifier: it comes first",
        "Never write `SPDX-Licence-Identifier: MIT`",
        "SPDX license identifiers: a short guide",
        "SPDX License List 3.28",
      })
  void aTagOrAMentionIsNotMistyped(String line) throws IOException {
    assertThat(stated(";; " + line).mistyped()).isEmpty();
  }

  private Statements stated(String source) throws IOException {
    return stated("a.scm", source);
  }

  private Statements stated(String name, String source) throws IOException {
    file(name, source.replace('⏎', '\n'));
    return walk(new Selection(true, List.of()), file -> Statements.of(file, file.read()), name)
        .files()
        .get(0);
  }
}
