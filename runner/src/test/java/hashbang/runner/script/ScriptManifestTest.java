package hashbang.runner.script;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.host.ExitException;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** These tests only check manifests. Nothing is resolved, so no URL here is opened. */
class ScriptManifestTest extends MachineFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          dependencies: commons-text → write group:artifact:version
          dependencies: test:base → is not Maven coordinates
          dependencies: test:base:1.0:linux → write test:base:jar:linux:1.0
          dependencies: test:..:1 → is not Maven coordinates
          dependencies: test:a/b:1 → is not Maven coordinates
          dependencies: test:base:1, test:top:1 → can't read
          repositories: http://example.invalid/ → plain http is allowed only for loopback
          repositories: http://127.0.0.1.example.invalid/ → plain http is allowed only for loopback
          repositories: ftp://127.0.0.1/ → is not a repository's URL
          repositories: folder → is not a repository's URL
          repositories: file://host/folder → is not a repository's URL
          repositories: https://a:b@example.invalid/ → must not hold credentials
          """)
  void aMalformedValueIsRefusedAtItsLine(String line, String reason) throws IOException {
    String script = file("a.scm", "\n#! " + line + "\n(display 1)");
    ExitException end =
        assertThrows(ExitException.class, () -> manifestOf(script).check(machine.messages()));
    end.reportTo(machine.messages());
    assertThat(end.status()).isEqualTo(1);
    assertThat(messages)
        .singleElement()
        .asString()
        .startsWith(script + ":2:1: ")
        .contains(reason)
        .hasLineCount(1);
  }

  @Test
  void wellFormedValuesPass() throws ExitException {
    ScriptManifest manifest =
        manifestOf(
            "-e",
            """
            #! repositories: https://example.invalid/ http://localhost:1/ "file:///a b"
            #! dependencies: a:b "a:c:[1,2)" a:d:jar:linux:1
            #! boms: a:bom:1
            """);
    manifest.check(machine.messages());
    assertThat(manifest.values()).hasSize(7);
    assertThat(messages).isEmpty();
  }

  @Test
  void aRemarkFurtherDownOnlyWarns() {
    assertThat(manifestOf("-e", "#! dependencies: none").checkLeniently(machine.messages(), false))
        .isFalse();
    assertThat(manifestOf("-e", "#! dependencies: a:b").checkLeniently(machine.messages(), true))
        .isTrue();
    assertThat(messages).singleElement().asString().contains(":1:1: warning - 'none' is not Maven");
  }
}
