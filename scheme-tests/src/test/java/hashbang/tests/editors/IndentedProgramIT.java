package hashbang.tests.editors;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class IndentedProgramIT extends SandboxFixture {
  @Test
  void theIndentationThatEachEditorMustGiveKeepsTheProgramsMeaning() throws IOException {
    assertThat(runScript(EditorContract.INDENTED).clean())
        .contains("SELECT")
        .isEqualTo(runScript(EditorContract.MISINDENTED).clean());
  }
}
