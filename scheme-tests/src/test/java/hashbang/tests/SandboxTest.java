package hashbang.tests;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a sandbox of its own. */
abstract class SandboxTest {
  Sandbox box;

  @BeforeEach
  void makeSandbox(@TempDir Path folder) {
    box = new Sandbox(folder);
  }

  Sandbox.Result runScript(String text) throws IOException {
    return box.file("main.scm", text).hashbang("main.scm");
  }
}
