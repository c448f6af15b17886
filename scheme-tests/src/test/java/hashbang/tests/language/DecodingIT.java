package hashbang.tests.language;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Under the command, each way to give Kawa a source decodes it, and none is cut short. */
class DecodingIT extends SandboxFixture {
  private static final String LIBRARY =
      "(define-library (l) (import (scheme base) (scheme write)) (%s \"a.scm\")) (import (l))";

  static List<String> ways() {
    return List.of(
        "hashbang a.scm",
        "hashbang -f a.scm",
        "hashbang < a.scm",
        "hashbang -e '#!void' -- < a.scm",
        "cat a.scm | hashbang /dev/stdin",
        "hashbang --main -C a.scm 2>log && hashbang a || ! cat log >&2",
        "hashbang -e '(include \"a.scm\")'",
        "hashbang -e '(require \"a.scm\")'",
        "hashbang -e '" + LIBRARY.formatted("include") + "'",
        "hashbang port-char-encoding=UTF-8 a.scm");
  }

  @ParameterizedTest
  @MethodSource("ways")
  void aBadByteIsAnErrorWithOrWithoutAMark(String command) throws IOException {
    for (String mark : List.of("", "\u00ef\u00bb\u00bf")) {
      box.file("a.scm", (mark + "  \u00e9 (display 1)").getBytes(ISO_8859_1));
      assertThat(box.shell(command).refusal()).contains(":1:3: byte 0xE9 is not valid UTF-8");
    }
  }

  @ParameterizedTest
  @MethodSource("ways")
  void bigEndianUtf16IsRead(String command) throws IOException {
    box.file("a.scm", "\ufeff(display (string-length \"é😀\"))".getBytes(UTF_16BE));
    assertThat(box.shell(command).clean()).isEqualTo("2");
  }

  @Test
  void aBadByteInTheLinesThatScript2SkipsIsAnError() throws IOException {
    box.file("a.scm", "#!/bin/sh\nexec é\n(display 1)".getBytes(ISO_8859_1));
    assertThat(box.hashbang("--script2", "a.scm").refusal()).startsWith("a.scm:2:6: byte 0xE9");
  }

  @Test
  void aCommentThatKawaIgnoresCountsOnlyIfTheFileIsNotUtf8() throws IOException {
    String library = ";; URL encoding: latin-1 only\n(define s \"é\")";
    box.file("a.scm", library).file("b.scm", library.getBytes(ISO_8859_1));
    for (String name : List.of("a.scm", "b.scm")) {
      assertThat(runScript("(require \"" + name + "\") (display s)").clean()).isEqualTo("é");
    }
    box.file("c.scm", ";; URL encoding: ASCII only\n#! é");
    assertThat(box.hashbang("list", "c.scm").clean()).endsWith("é\n");
  }

  @Test
  void aMarkWorksInOtherLanguagesAndUnderTheUsersReadTable() throws IOException {
    box.file("a.lisp", "\ufeff(princ \"é\")").file("b.scm", "\ufeff(display \"é\")");
    assertThat(box.hashbang("--commonlisp", "a.lisp").clean()).isEqualTo("é");
    String ownTable =
        "(gnu.kawa.lispexpr.ReadTable:setCurrent (gnu.kawa.lispexpr.ReadTable:createInitial))";
    assertThat(runScript(ownTable + "(load \"b.scm\")").clean()).isEqualTo("é");
  }

  @Test
  void aTemplateMayBeTheFirstForm() throws IOException {
    box.file("a.scm", "&{Total: &(+ 1 2) items}");
    assertThat(box.hashbang("--output-format", "scheme", "-f", "a.scm").clean())
        .startsWith("Total: 3 items");
  }

  @Test
  void aProgramOnStandardInputReadsWhatFollowsIt() throws IOException {
    box.file("in", "(write (read-u8))\n\u00ff(write 1)".getBytes(ISO_8859_1));
    assertThat(box.shell("hashbang < in").clean()).isEqualTo("2551");
  }

  @Test
  void standardInputStaysOnePort() throws IOException {
    box.input("(write (read p))\nabc\n(p:setName \"d\") (display (p:getName))\n");
    assertThat(box.hashbang("-e", "(define p ::input-port (current-input-port))", "--").clean())
        .matches("abc ?d");
  }

  @Test
  void aLibraryThatIsNotUtf8IsReadInTheJvmsDefaultAsByKawa() throws IOException {
    box.file("a.scm", "(define s \"é\")".getBytes(ISO_8859_1)).file("b.scm", "(define t \"é\")");
    String program = "(require \"a.scm\") (require \"b.scm\") (write (equal? s t))";
    assertThat(box.hashbang("-Dfile.encoding=ISO-8859-1", "-e", program).clean()).isEqualTo("#t");
  }

  @Test
  void aWrongDeclarationIsNamedAsTheCause() throws IOException {
    assertThat(runScript(";; URL encoding: ASCII only\n\"é\"").refusal())
        .contains("not valid US-ASCII", "correct the 'coding' on line 1 or 2");
  }

  @Test
  void aProgramOnAPipeIsAnsweredLineByLine() throws IOException {
    // The second line is written only once the first has been run.
    box.file("first", "(call-with-output-file \"ran\" (lambda (out) (write \"é\" out)))\n");
    String writer =
        "cat first; for i in $(seq 600); do [ -f ran ] && echo '(display 2)' && break; sleep 0.1; done";
    assertThat(box.shell("{ " + writer + "; } | hashbang").clean()).isEqualTo("2");
  }

  @Test
  void aFilesDirectivesComeFromItsPort() throws IOException {
    String texts = "(write (map line-directive-text (this-file-line-directives)))";
    box.file("a.scm", "#! one\n(import (srfi 220))\n(include \"b.scm\")" + texts + "\n#! two\n")
        .file("b.scm", texts);
    for (String command :
        List.of("hashbang a.scm", "hashbang -f a.scm", "cat a.scm | hashbang -f -")) {
      assertThat(box.shell(command).clean()).isEqualTo("() (\"one\" \"two\")");
    }
    box.file("c.scm", "#!/bin/sh\n\n(import (srfi 220))" + texts);
    assertThat(box.hashbang("--script2", "c.scm").clean()).isEqualTo("(\"/bin/sh\")");
    assertThat(
            box.run(Sandbox.JAVA, "-cp", Sandbox.RELEASE + "/lib/*", "kawa.repl", "c.scm").clean())
        .isEqualTo("(\"/bin/sh\")");
  }
}
