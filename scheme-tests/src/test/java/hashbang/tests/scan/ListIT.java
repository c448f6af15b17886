package hashbang.tests.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The way through {@code list}. Its rules are tested in the modules scanner and cli. */
class ListIT extends SandboxFixture {
  @Test
  void readsStandardInputAndEndsQuietlyWhenThePipeCloses() throws IOException {
    box.file("a.scm", "#! é\n".repeat(50_000));
    assertThat(box.shell("set -o pipefail; hashbang list - <a.scm | head -1").clean())
        .matches("-:1:1 +- +é\n");
  }

  @Test
  void saysWhenTheDiskIsFull() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")));
    box.file("a.scm", "#! a\n".repeat(50_000));
    assertThat(box.shell("hashbang list a.scm > /dev/full").refusal()).contains("can't write");
  }
}
