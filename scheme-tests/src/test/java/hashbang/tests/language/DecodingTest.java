package hashbang.tests.language;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.expr.ModuleBody;
import gnu.kawa.io.OutPort;
import hashbang.reader.Scan;
import hashbang.tests.fixtures.Embedded.Step;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each way to give Kawa a source decodes it, and none is cut short. */
class DecodingTest extends EmbeddedFixture {
  /** The ways to give Kawa the file {@code a.scm}. */
  enum Entry {
    SCRIPT,
    LOAD,
    STANDARD_INPUT,
    PIPED_SCRIPT,
    COMPILED,
    INCLUDE,
    REQUIRE,
    LIBRARY,
    ENCODING_OPTION
  }

  @ParameterizedTest
  @EnumSource
  void aBadByteIsAnError(Entry entry) throws IOException {
    box.file("a.scm", "  é (display 1)".getBytes(ISO_8859_1));
    assertThat(run(entry).refusal()).contains(":1:3: byte 0xE9 is not valid UTF-8");
  }

  @ParameterizedTest
  @EnumSource
  void aBadByteAfterAMarkIsAnError(Entry entry) throws IOException {
    box.file("a.scm", "\u00ef\u00bb\u00bf  é (display 1)".getBytes(ISO_8859_1));
    assertThat(run(entry).refusal()).contains(":1:3: byte 0xE9 is not valid UTF-8");
  }

  @ParameterizedTest
  @EnumSource
  void bigEndianUtf16IsRead(Entry entry) throws IOException {
    box.file("a.scm", "\ufeff(display (string-length \"é😀\"))".getBytes(UTF_16BE));
    assertThat(run(entry).clean()).isEqualTo("2");
  }

  @Test
  void aBadByteInTheLinesThatScript2SkipsIsAnError() throws IOException {
    box.file("a.scm", "#!/bin/sh\nexec é\n(display 1)".getBytes(ISO_8859_1));
    assertThat(kawa.run(kawa.file("a.scm", "a.scm", false, 2)).refusal())
        .startsWith("a.scm:2:6: byte 0xE9");
  }

  @Test
  void aCommentThatKawaIgnoresCountsOnlyIfTheFileIsNotUtf8() throws IOException {
    String library = ";; URL encoding: latin-1 only\n(define s \"é\")";
    box.file("a.scm", library).file("b.scm", library.getBytes(ISO_8859_1));
    for (String name : List.of("a.scm", "b.scm")) {
      assertThat(runScript("(require \"" + name + "\") (display s)").clean()).isEqualTo("é");
    }
    Scan scan = scan(";; URL encoding: ASCII only\n#! é");
    assertThat(scan.diagnostics()).isEmpty();
    assertThat(scan.directives()).map(entry -> entry.directive().text()).containsExactly("é");
  }

  @Test
  void aMarkWorksUnderTheUsersReadTable() throws IOException {
    box.file("b.scm", "\ufeff(display \"é\")");

    String ownTable =
        "(gnu.kawa.lispexpr.ReadTable:setCurrent (gnu.kawa.lispexpr.ReadTable:createInitial))";
    try {
      assertThat(runScript(ownTable + "(load \"b.scm\")").clean()).isEqualTo("é");
    } finally {
      gnu.kawa.lispexpr.ReadTable.setCurrent(null);
    }
  }

  @Test
  void aTemplateMayBeTheFirstForm() throws IOException {
    box.file("a.scm", "&{Total: &(+ 1 2) items}");
    Step printValues =
        () -> {
          ModuleBody.setMainPrintValues(true);
          return true;
        };
    assertThat(kawa.run(printValues, kawa.load("a.scm")).clean()).startsWith("Total: 3 items");
  }

  @Test
  void aProgramOnStandardInputReadsWhatFollowsIt() throws IOException {
    box.file("in", "(write (read-u8))\n\u00ff(write 1)".getBytes(ISO_8859_1));
    assertThat(kawa.run(kawa.standardInput("in")).clean()).isEqualTo("2551");
  }

  @Test
  void aWrongDeclarationIsNamedAsTheCause() throws IOException {
    assertThat(runScript(";; URL encoding: ASCII only\n\"é\"").refusal())
        .contains("not valid US-ASCII", "correct the 'coding' on line 1 or 2");
  }

  @Test
  void aFilesDirectivesComeFromItsPort() throws IOException {
    String texts = "(write (map line-directive-text (this-file-line-directives)))";
    box.file(
            "a.scm",
            "#! one\n(import (srfi 220))\n(include \""
                + box.folder
                + "/b.scm\")"
                + texts
                + "\n#! two\n")
        .file("b.scm", texts);
    for (Step step :
        List.of(
            kawa.script("a.scm"), kawa.load("a.scm"), kawa.file("a.scm", "/dev/stdin", true, 0))) {
      assertThat(kawa.run(step).clean()).isEqualTo("() (\"one\" \"two\")");
    }
    box.file("c.scm", "#!/bin/sh\n\n(import (srfi 220))" + texts);
    assertThat(kawa.run(kawa.file("c.scm", "c.scm", false, 2)).clean()).isEqualTo("(\"/bin/sh\")");
    assertThat(kawa.plain().run(kawa.script("c.scm")).clean()).isEqualTo("(\"/bin/sh\")");
  }

  private Sandbox.Result run(Entry entry) throws IOException {
    return switch (entry) {
      case SCRIPT -> kawa.run(kawa.script("a.scm"));
      case LOAD -> kawa.run(kawa.load("a.scm"));
      case STANDARD_INPUT -> kawa.run(kawa.standardInput("a.scm"));
      case PIPED_SCRIPT -> kawa.run(kawa.file("a.scm", "/dev/stdin", false, 0));
      case COMPILED -> kawa.run(kawa.compile("a.scm"), kawa.compiledClass("a"));
      case INCLUDE -> evaluate("(include \"a.scm\")");
      case REQUIRE -> evaluate("(require \"a.scm\")");
      case LIBRARY ->
          evaluate(
              "(define-library (l) (import (scheme base) (scheme write)) (include \"a.scm\")) (import (l))");
      case ENCODING_OPTION -> {
        Object outer = OutPort.charEncoding.setWithSave("UTF-8");
        try {
          yield kawa.run(kawa.script("a.scm"));
        } finally {
          OutPort.charEncoding.setRestore(outer);
        }
      }
    };
  }

  private Sandbox.Result evaluate(String code) {
    return kawa.run(kawa.expression(code));
  }
}
