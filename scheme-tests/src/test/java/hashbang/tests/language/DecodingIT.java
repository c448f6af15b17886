package hashbang.tests.language;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command decodes what it reads. {@link DecodingTest} has the rules. */
class DecodingIT extends SandboxFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "hashbang -f a.scm",
        "hashbang < a.scm",
        "hashbang -e '#!void' -- < a.scm",
        "cat a.scm | hashbang /dev/stdin"
      })
  void aBadByteAfterAMarkIsAnError(String command) throws IOException {
    box.file("a.scm", "\u00ef\u00bb\u00bf  é (display 1)".getBytes(ISO_8859_1));
    assertThat(box.shell(command).refusal()).contains(":1:3: byte 0xE9 is not valid UTF-8");
  }

  @Test
  void bigEndianUtf16IsRead() throws IOException {
    box.file("a.scm", "\ufeff(display (string-length \"é😀\"))".getBytes(UTF_16BE));
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("2");
  }

  @Test
  void aMarkWorksInOtherLanguages() throws IOException {
    box.file("a.lisp", "\ufeff(princ \"é\")");
    assertThat(box.hashbang("--commonlisp", "a.lisp").clean()).isEqualTo("é");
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
  void aProgramOnAPipeIsAnsweredLineByLine() throws IOException {
    // The second line is written only once the first has been run.
    box.file("first", "(call-with-output-file \"ran\" (lambda (out) (write \"é\" out)))\n");
    String writer =
        "cat first; for i in $(seq 600); do [ -f ran ] && echo '(display 2)' && break; sleep 0.1; done";
    assertThat(box.shell("{ " + writer + "; } | hashbang").clean()).isEqualTo("2");
  }
}
