package hashbang.cli.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.cli.scan.ScanCommandFixture;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ListCommandTest extends ScanCommandFixture {
  private static final String SAMPLE =
      "#! -*- mode: scheme -*- vim: set et :\n(a #! Zoë, \"b\"\n) #! 1)\n";

  @Test
  void printsEachKindAsJson() {
    input = SAMPLE + "#! line: 3\n#!---\nimport-path: a\n---\n";
    String out = list("--json", "-").out();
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
  void longAndSharedDatumsStayOnOneShortLine() {
    String doubling =
        IntStream.range(1, 60)
            .mapToObj(i -> "#%d=(#%d# #%d#)".formatted(i, i - 1, i - 1))
            .collect(Collectors.joining(" "));
    input = "#! " + "(word word) ".repeat(50) + "\n#! #0=(a) " + doubling;
    String out = list("--json", "-").clean();
    assertThat(out).hasLineCount(2).doesNotContain("\\n").hasSizeLessThan(5000);
  }

  @Test
  void writesTheLongestSymbol() {
    String symbol = "a".repeat(65_536);
    input = "#! " + symbol;
    assertThat(list("--json", "-").clean()).endsWith("(" + symbol + ")\"}\n");
  }

  @Test
  void givesTheSameResultHoweverTheFileWasSaved() throws IOException {
    file("a.scm", SAMPLE);
    Result clean = list("--json", "a.scm");
    for (byte[] saved :
        List.of(
            ("\ufeff" + SAMPLE).getBytes(UTF_8),
            SAMPLE.replace("\n", "\r\n").getBytes("UTF-16"),
            SAMPLE.replace('\n', '\r').getBytes(UTF_8))) {
      file("a.scm", saved);
      assertThat(list("--json", "a.scm")).isEqualTo(clean);
    }
  }

  @Test
  void aWarningIsPrintedAndIsNoFailure() throws IOException {
    file("a.scm", "#!/usr/bin/env kawa -f\n");
    Result result = list(".");
    assertThat(result.status()).isZero();
    assertThat(result.err()).hasLineCount(1).startsWith("a.scm:1:1: warning - ");
  }
}
