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

  /** Compiles the example handler into {@code classes}, and returns the folder of its resources. */
  String compileExampleHandler() throws IOException {
    String main = Sandbox.PROJECT + "/examples/handler/src/main";
    box.shell(
            "javac -cp '%s/lib/*' -d classes '%s/java/org/example/DeprecatedHandler.java'"
                .formatted(Sandbox.RELEASE, main))
        .clean();
    return main + "/resources";
  }

  Sandbox.Result runScript(String text) throws IOException {
    return box.file("main.scm", text).hashbang("main.scm");
  }
}
