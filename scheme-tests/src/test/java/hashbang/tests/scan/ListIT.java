package hashbang.tests.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListIT extends SandboxFixture {
  private static final String SAMPLE =
      "#! -*- mode: scheme -*- vim: set et :\n(a #! Zoë, \"b\"\n) #! 1)\n";

  @Test
  void printsEachKindAsJson() throws IOException {
    String out =
        box.input(SAMPLE + "#! line: 3\n#!---\nimport-path: a\n---\n")
            .hashbang("list", "--json", "-")
            .out();
    assertThat(out.replace('"', '\''))
        .isEqualTo(
            """
        {'file':'-','line':1,'column':1,'text':'-*- mode: scheme -*- vim: set et :','datums':'(|-*-| mode: scheme |-*-| vim: set et :)','emacs':[{'name':'mode','value':'scheme'}],'vim':[{'name':'et','value':null}]}
        {'file':'-','line':2,'column':4,'text':'Zoë, \\'b\\'','datums':'(|Zoë| (unquote \\'b\\'))'}
        {'file':'-','line':3,'column':3,'text':'1)','datums':null}
        {'file':'-','line':4,'column':1,'text':'line: 3','datums':'(line: 3)','origin':{'line':3,'file':null}}
        {'file':'-','line':5,'column':1,'text':'---\\nimport-path: a\\n---','datums':'()','frontmatter':{'info':null,'content':'import-path: a\\n'},'manifest':{'dependencies':[],'repositories':[],'import-path':['a']}}
        """);
  }

  @Test
  void longAndSharedDatumsStayOnOneShortLine() throws IOException {
    String doubling =
        IntStream.range(1, 60)
            .mapToObj(i -> "#%d=(#%d# #%d#)".formatted(i, i - 1, i - 1))
            .collect(Collectors.joining(" "));
    String out =
        box.input("#! " + "(word word) ".repeat(50) + "\n#! #0=(a) " + doubling)
            .hashbang("list", "--json", "-")
            .clean();
    assertThat(out).hasLineCount(2).doesNotContain("\\n").hasSizeLessThan(5000);
  }

  @Test
  void writesTheLongestSymbol() throws IOException {
    String symbol = "a".repeat(65_536);
    assertThat(box.input("#! " + symbol).hashbang("list", "--json", "-").clean())
        .endsWith("(" + symbol + ")\"}\n");
  }

  @Test
  void givesTheSameResultHoweverTheFileWasSaved() throws IOException {
    Sandbox.Result clean = box.file("a.scm", SAMPLE).hashbang("list", "--json", "a.scm");
    for (byte[] saved :
        List.of(
            ("\ufeff" + SAMPLE).getBytes(UTF_8),
            SAMPLE.replace("\n", "\r\n").getBytes("UTF-16"),
            SAMPLE.replace('\n', '\r').getBytes(UTF_8))) {
      assertThat(box.file("a.scm", saved).hashbang("list", "--json", "a.scm")).isEqualTo(clean);
    }
  }

  @Test
  void controlCharactersNeverReachTheTerminal() throws IOException {
    box.file(
        "a\033.scm",
        "#! #\033[2J\u009b\u007f\u202e\n#! Copyright 2020 \u009b\n;; SPDX-License-Identifier: \033\n");
    for (String command :
        List.of("list", "list --json", "licenses", "licenses --json", "licenses --spdx")) {
      assertThat(box.shell("hashbang " + command + " . 2>&1").out())
          .contains(".scm")
          .doesNotContain("\033", "\u009b", "\u007f", "\u202e");
    }
  }

  @Test
  void warnsOfLinesThatWillBeMissed() throws IOException {
    box.file(
        "a.scm",
        "\ufeff#!/usr/bin/env kawa -f\r\n\n#! -*- scheme -*-\n\n\n#! vim: sw=2\n#! Local Variables:\n"
            + "; filler\n".repeat(400));
    box.file(
        "fine.scm",
        "#!/usr/bin/env -S kawa -f\n#! -*- scheme -*-\n"
            + "\n".repeat(9)
            + "#! vim: sw=2\n#! Local Variables:\n#! a: 1\n#! End:\n");
    Sandbox.Result result = box.hashbang("list", ".");
    assertThat(result.status()).isZero();
    assertThat(result.err())
        .hasLineCount(7)
        .doesNotContain("fine.scm")
        .containsSubsequence(
            "byte-order mark",
            "ends in CR",
            "env -S",
            "a.scm:3:1",
            "a.scm:6:1",
            "last 3000",
            "End:");
  }

  @Test
  void warnsOfShebangsThatEnvRejects() throws IOException {
    box.file("a.scm", "#!/usr/bin/env \"kawa\"\n")
        .file("b.scm", "#!/usr/bin/env kawa !#\n")
        .file("c.scm", "#!/usr/bin/env -S kawa $X\r\n")
        .file("fine.scm", "#!/usr/bin/env -S kawa ${X} # !#\r\n");
    assertThat(box.hashbang("list", ".").err())
        .hasLineCount(3)
        .containsSubsequence("a.scm:1:1", "env -S", "b.scm:1:1", "'!#'", "c.scm:1:1", "${NAME}");
  }

  @Test
  void warnsOfBlocksThatEmacsRejects() throws IOException {
    String opening = "#! ; Local Variables:\n";
    box.file("a.scm", opening + "#! ; a: 1\n#! End:\n")
        .file("b.scm", opening + "#! ; a: 1\n#! ; b: (c\n#! ; End:\n")
        .file("c.scm", opening + "#! ; a: (b\n#! ;\n#! ; )\n#! ; End:\n")
        .file("d.scm", "#! Local Variables:\n#! ; a: (b\n#! ; c)\n#! End:\n")
        .file("e.scm", "#! Local Variables:\n#! a: (b\n  c)\n#! End:\n")
        .file("fine.scm", opening + "#! ; a: (b\n#! ;   c)\n#! ; coding: utf-8\n#! ; End:\n");
    assertThat(box.hashbang("list", ".").err())
        .hasLineCount(5)
        .containsSubsequence(
            "a.scm:1:1", "unless '#! ; End:'",
            "b.scm:1:1", "value on line 3",
            "c.scm:1:1", "for line 3",
            "d.scm:1:1", "for line 2",
            "e.scm:1:1", "for line 3");
  }

  @Test
  void exitStatusTellsErrorsFromTrouble() throws IOException {
    box.file("a.scm", "#! (\n#! b\n");
    Sandbox.Result errors = box.hashbang("list", "a.scm");
    Sandbox.Result missing = box.hashbang("list", "nowhere", "a.scm");
    assertThat(
            List.of(
                errors.status(),
                missing.status(),
                box.hashbang("list").status(),
                box.hashbang("list", "--no", ".").status()))
        .containsExactly(1, 2, 2, 2);
    assertThat(missing.out()).isEqualTo(errors.out()).hasLineCount(2);
    assertThat(missing.err()).contains("can't read nowhere");
  }

  @Test
  void endsQuietlyWhenThePipeClosesButNotWhenTheDiskIsFull() throws IOException {
    box.file("a.scm", "#! a\n".repeat(50_000));
    assertThat(box.shell("set -o pipefail; hashbang list a.scm | head -1").clean()).hasLineCount(1);
    assumeTrue(Files.exists(Path.of("/dev/full")));
    assertThat(box.shell("hashbang list a.scm > /dev/full").refusal()).contains("can't write");
  }
}
