package hashbang.directives;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.directives.manifest.Manifest;
import hashbang.directives.shebang.Shebang;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HandlersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      /usr/local/bin/kawa → kawa
      ./run --r7rs → run
      /usr/bin/env kawa ;!# → kawa
      /usr/bin/env /opt/bin/guile -s → guile
      /usr/bin/env -S LANG=C kawa -Dk=v → kawa
      /usr/bin/env -iSA=b\\_kawa → kawa
      /usr/bin/env -S -u X -C/tmp --unset=Y --chdir /x -- A="b c" 'my kawa' → my kawa
      /usr/bin/env --split-string=kawa -f → kawa
      /usr/bin/env -S A='\\' b' "k\\_w" → k w
      /usr/bin/env -S A=b #kawa →
      /usr/bin/env →
      """)
  void findsTheProgramBehindAShebang(String line, String program) {
    assertThat(Recognised.ofType(Shebang.class, "#!" + line + "\r\n").get(0).program())
        .isEqualTo(Optional.ofNullable(program));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '§',
      textBlock =
          """
      /bin/env \t-S a  b → shebang[interpreter=/bin/env, argument=-S a  b, program=a]
      SPDX-License-Identifier: ISC ;!# → spdx[tag=License-Identifier, value=ISC]
      SPDX-License-Identifier:MIT ; why → spdx[tag=License-Identifier, value=MIT]
      SPDX-FileContributor: Ann; Bob !# → spdx[tag=FileContributor, value=Ann; Bob]
      Copyright (C) 2020 Ann Example, → spdx[tag=FileCopyrightText, value=Copyright (C) 2020 Ann Example,]
      Copyright The Example Authors → spdx[tag=FileCopyrightText, value=Copyright The Example Authors]
      a.scm, © 2020 Ann → spdx[tag=FileCopyrightText, value=© 2020 Ann]
      Copyright details → -
          Copyright Notice → -
      ask the Copyright Office → -
      note "see SPDX-License-Identifier: MIT" → -
      -*- scheme -*- → emacs[mode=scheme]
      -*-Mode:scheme;tab-width:4-*- → emacs[mode=scheme, tab-width=4]
      -*- a: "; "; b: (c ")" ?;); -*- → emacs[a="; ", b=(c ")" ?;)]
      -*- mode: scheme → -
      -*- mode: scheme; prose -*- → -
      coding: latin-1 ; why → emacs[coding=latin-1]
      coding: is great fun → -
      vim:ft=scheme:ts=3:noai → vim[ft=scheme, ts=3, noai=null]
      vim: set sw=3 ts=5: tw=9 is prose → vim[sw=3, ts=5]
      vim: set comments=b\\:;; sbr=a\\ b isk+=- ai! : → vim[comments=b:;;, sbr=a b, isk+=-, ai!=null]
      ex: sw=3 */ ts=2 → vim[sw=3]
      vim<700: sw=1 vim>702: sw=2 → vim[sw=2]
      Vim: sw=6 → -
      navi: sw=6 → -
      vim: set sw=2 → -
      -*- scheme -*- vim: set ft=scheme : → emacs[mode=scheme]vim[ft=scheme]
      line: 40 "page.in" → origin[line=40, file=page.in]
      line: 40 → origin[line=40, file=null]
      line: see below → -
      line: 40 page.in → -
      line: 0 → -
      line: 1 "\\x1b;[2J" → -
      import-path: Lib "a b" ; c → manifest[dependencies=[], repositories=[], import-path=[Lib, a b]]
      java: 21 → manifest[dependencies=[], repositories=[], import-path=[], java=[21]]
      exclusions: *:a g:* → manifest[dependencies=[], repositories=[], import-path=[], exclusions=[*:a, g:*]]
      java-options: -XX:+UseSerialGC "-Dk=v w" --add-opens=a/b=C → manifest[dependencies=[], repositories=[], import-path=[], java-options=[-XX:+UseSerialGC, -Dk=v w, --add-opens=a/b=C]]
      """)
  void recognises(String text, String value) {
    assertThat(Recognised.of("#! " + text + "\n")).isEqualTo(value);
  }

  @Test
  void aShebangIsOnlyTheVeryStart() {
    assertThat(Recognised.of("\n#! /usr/bin/env kawa\n")).isEqualTo("-");
  }

  @Test
  void anEmacsBlockRunsToItsEndOrToAGap() {
    assertThat(
            Recognised.of(
                "#! local variables:\n#! mode: scheme\n#! eval: (f -1) x\n#! End:\n#! a: 3\n#! Local Variables:\n\n#! a: 3\n"))
        .isEqualTo("emacs[] emacs[mode=scheme] emacs[eval=(f -1)] emacs[] - emacs[] -");
  }

  @Test
  void frontmatterIsAManifestOnlyWithoutAnInfoWord() {
    assertThat(Recognised.of("#!---toml\n vim: sw=2 SPDX-A: b\n---\n"))
        .isEqualTo("frontmatter[info=toml, content= vim: sw=2 SPDX-A: b\n]");
    Manifest manifest =
        Recognised.ofType(
                Manifest.class,
                "#!fold-case\n#!---\n; why\n dependencies: G:a:1\nother\nimport-path: 1.10\n---\n")
            .get(0);
    assertThat(manifest.entries())
        .containsExactly(new Manifest.Entry(Manifest.Key.DEPENDENCIES, "G:a:1", 4, 2));
    assertThat(manifest.problems())
        .map(problem -> problem.line() + " " + problem.severity())
        .containsExactly("5 WARNING", "6 ERROR");
  }
}
