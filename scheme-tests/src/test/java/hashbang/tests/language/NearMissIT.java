package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

/** What the command says about slips. {@link NearMissWarningsTest} has the reader's rules. */
class NearMissIT extends SandboxFixture {
  @Test
  void aRunAndAListGiveTheSameWarningsOnce() throws IOException {
    Sandbox.Result run =
        runScript(
            "#! dependencies:\n#! deps: org.x:a:1\n#! dependencies are in the README\n"
                + NearMissWarningsTest.TWICE
                + "(display #! twcie\n 21)\n#! Twice as fast\n(newline)");
    assertThat(run.out()).isEqualTo("21\n");
    assertThat(run.err().lines())
        .satisfiesExactly(
            line -> assertThat(line).matches("main.scm:1:1: warning.*no values.*"),
            line -> assertThat(line).matches("main.scm:2:4: warning.*mean 'dependencies:'.*"),
            line -> assertThat(line).matches("main.scm:5:10: warning.*mean 'twice'.*"));
    Sandbox.Result list = box.hashbang("list", "main.scm");
    assertThat(list.err()).isEqualTo(run.err());
    assertThat(list.status()).isZero();
    assertThat(box.hashbang("licenses", "main.scm").err()).doesNotContain("did you mean");
  }

  @Test
  void aKeyWithNoSpaceIsOneError() throws IOException {
    String error = "main.scm:1:1: a directive needs a space after #!; write '#! repositories:'\n";
    assertThat(runScript("#!repositories:https://a.example/#b\n#! import-path: \".\"\n1").refusal())
        .isEqualTo(error);
    Sandbox.Result list = box.hashbang("list", "main.scm");
    assertThat(list.err()).isEqualTo(error);
    assertThat(list.status()).isEqualTo(1);
  }

  @Test
  void listFailsOnlyOnAManifestThatStopsARun() throws IOException {
    String line = "#! dependencies: 1.0\n";
    Sandbox.Result header = box.input(line).hashbang("list", "-");
    assertThat(header.err()).startsWith("-:1:1: can't read '1.0'");
    assertThat(header.status()).isEqualTo(1);
    Sandbox.Result later = box.input("(f)\n" + line).hashbang("list", "-");
    assertThat(later.err()).startsWith("-:2:1: warning - can't read '1.0'");
    assertThat(later.status()).isZero();
  }

  @Test
  void aWordThatIsNoScriptGetsAnAnswer() throws IOException {
    box.file("licences/a.txt", "").file("main.scm", "");
    assertThat(box.hashbang("licences", ".").refusal()).contains("mean 'hashbang licenses'?");
    assertThat(box.hashbang("lsit").refusal()).contains("mean 'hashbang list'?");
    assertThat(box.hashbang("mian.scm").refusal())
        .isEqualTo("hashbang: 'mian.scm' does not exist; did you mean 'main.scm'?\n");
    assertThat(box.hashbang("help").clean())
        .startsWith("Usage: hashbang")
        .isEqualTo(box.hashbang("-h").clean());
    assertThat(box.hashbang("help", "licenses").clean())
        .isEqualTo(box.hashbang("licenses", "--help").clean());
    assertThat(box.hashbang("version").clean()).startsWith("Hashbang ");
  }

  @Test
  void aScriptOrAClassKeepsItsName() throws IOException {
    box.file("help", "(display 1)").file("version.scm", "(display 2)");
    assertThat(box.hashbang("help", "list").clean()).isEqualTo("1");
    box.shell("hashbang -d classes -C version.scm 2>&1").clean();
    assertThat(box.shell("cd classes; hashbang version").clean()).isEqualTo("2");
    Files.createDirectory(box.folder.resolve("jars"));
    String[] pack = {"cf", box.folder + "/jars/a.jar", "-C", box.folder + "/classes", "."};
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, pack))
        .isZero();
    assertThat(box.variable("CLASSPATH", "none:jars/*").hashbang("version").clean()).isEqualTo("2");
  }
}
