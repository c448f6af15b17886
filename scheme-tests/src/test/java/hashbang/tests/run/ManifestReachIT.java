package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a manifest acts, and who can see the libraries that it brings. */
class ManifestReachIT extends RepositoryFixture {
  private static final String USE = "(display (test.Base:text))\n";
  private static final String OFFER = "META-INF/services/hashbang.reader.DirectiveHandler";
  private static final String DRIVER =
      """
      package test;
      import java.sql.*;
      import java.util.Properties;
      public class Base implements Driver {
        static { try { DriverManager.registerDriver(new Base()); } catch (SQLException e) {} }
        public static String text() { return "Base"; }
        public Connection connect(String url, Properties info) { return null; }
        public boolean acceptsURL(String url) { return url.equals("jdbc:base"); }
        public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) { return null; }
        public int getMajorVersion() { return 4100 + 42; }
        public int getMinorVersion() { return 0; }
        public boolean jdbcCompliant() { return false; }
        public java.util.logging.Logger getParentLogger() { return null; }
      }
      """;
  private static final String FIND_DRIVER =
      "(display ((as java.sql.Driver (apply java.sql.DriverManager:getDriver '(\"jdbc:base\"))):getMajorVersion))";

  private String repositories;
  private String manifest;

  @BeforeEach
  void publish() throws Exception {
    repository.publish("base", "test.Base", DRIVER);
    box.file("bin/hb", "#!/bin/sh\nexec hashbang '" + home() + "' \"$@\"").shell("chmod +x bin/hb");
    repositories = "#! repositories: " + repository.folder.toUri() + "\n";
    manifest = repositories + "#! dependencies: test:base:1\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bin/hb -e \"$(<a.scm)\"",
        "bin/hb -f ./a.scm",
        "(printf '#!/bin/kawa \\\\\\n--r7rs --r5rs --scheme --script2\\n'; cat a.scm) >b; bin/hb \\\\ b"
      })
  void whatCanBeReadAheadIsResolvedAsAWhole(String command) throws IOException {
    box.file("a.scm", "#! dependencies: test:base:1\n;; A comment\n" + repositories + USE);
    assertThat(shell(command)).isEqualTo(new Sandbox.Result(0, "Base", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bin/hb -e 1 -s <a.scm", "bin/hb <(cat a.scm)", "cat a.scm | bin/hb /dev/stdin"})
  void elsewhereEachLineActsAsItIsRead(String command) throws IOException {
    box.file("a.scm", including());
    Sandbox.Result result = shell(command);
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("Base");
  }

  @Test
  void standardInputIsAnsweredBeforeItEnds() throws IOException {
    box.file("a.scm", "#! dependencies: test:base:1\n" + repositories + USE + "(force-output) ");
    assertThat(
            shell("(cat a.scm; until [ -s out ]; do sleep 0.1; done) | bin/hb >out; cat out")
                .clean())
        .isEqualTo("Base");
    assertThat(shell("(until [ -s v ]; do sleep 0.1; done) | bin/hb --version >v; cat v").out())
        .contains("Kawa");
  }

  @Test
  void aFailureEndsAProgramButNotTheRepl() throws IOException {
    String program =
        "(define a 42)\n" + including() + "\n#! dependencies: test:absent:1\n(display a)";
    box.file("a.scm", program);
    Sandbox.Result ended = shell("bin/hb <a.scm");
    assertThat(ended.out()).isEqualTo("Base");
    assertThat(ended.err()).startsWith("/dev/stdin:6:1: can't get test:absent").hasLineCount(1);
    assertThat(ended.status()).isEqualTo(1);
    box.file("a.scm", "#! dependencies: test:absent:1\n" + including());
    Sandbox.Result repl = shell("bin/hb --console <a.scm");
    assertThat(repl.out()).contains("Base");
    assertThat(repl.err()).contains(":1:1: can't get test:absent").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"bin/hb <a.scm", "bin/hb -e '(load \"a.scm\")'"})
  void aRemarkFurtherDownStopsNothing(String command) throws IOException {
    box.file("a.scm", "(display \"1\")\n#! dependencies: none\n(display \"2\")");
    Sandbox.Result result = shell(command);
    assertThat(result.out()).isEqualTo("12");
    assertThat(result.err()).hasLineCount(1).contains(":2:1: warning - 'none' is not Maven");
  }

  @Test
  void aDependencyIsAddedAtThePrompt() throws Exception {
    repository.publish(
        "handler",
        "org.example.DeprecatedHandler",
        Files.readString(
            Sandbox.PROJECT.resolve(
                "examples/handler/src/main/java/org/example/DeprecatedHandler.java")));
    try (Terminal terminal = new Terminal(box, "bin/hb")) {
      terminal.await("kawa:1").type(FIND_DRIVER + "\r").await("No suitable driver");
      terminal.await("kawa:2").type(USE.replace('\n', '\r')).await("is not defined");
      String pasted = (manifest + FIND_DRIVER).replace('\n', '\r');
      terminal.await("kawa:3").type("\033[200~" + pasted + "\033[201~\r").await("4142");
      terminal.await("kawa:").type("(string-upcase (test.Base:text))\r").await("BASE");
      terminal.await("kawa:").type("#! dependencies: test:handler:1\r").await("downloading");
      terminal.await("kawa:").type("#! deprecated: stop\r").await("this file is deprecated");
      assertThat(terminal.await("kawa:").type(Terminal.CTRL_D).status()).isZero();
    }
  }

  @Test
  void ctrlCEndsADownloadAndTheNextGoesAhead() throws Exception {
    CountDownLatch asked = new CountDownLatch(1);
    repository.misbehave(
        exchange -> {
          if (exchange.getRequestURI().getPath().contains("hung")) {
            asked.countDown();
            new CountDownLatch(1).await();
          }
          return false;
        });
    try (Terminal terminal = new Terminal(box, "bin/hb -Daether.connector.requestTimeout=900000")) {
      terminal.await("kawa:1").type("#! repositories: " + repository.url() + "\r");
      terminal.await("kawa:2").type("#! dependencies: test:hung:1\r");
      assertThat(asked.await(2, TimeUnit.MINUTES)).isTrue();
      terminal.type(Terminal.CTRL_C).await("cancelled");
      terminal.await("kawa:").type("#! dependencies: test:base:1\r").await("downloading");
      terminal.await("kawa:").type("(string-upcase (test.Base:text))\r").await("BASE");
      assertThat(terminal.screen()).doesNotContain("abandoned");
    }
  }

  @Test
  void aNearMissIsShownWhenItMakesResolutionFail() throws IOException {
    box.file("a.scm", manifest.replace("repositories", "repos"));
    assertThat(shell("bin/hb a.scm").refusal())
        .containsSubsequence("a.scm:1:4: warning", "'repositories:'", "a.scm:2:1: can't get");
  }

  @Test
  void anotherFilesManifestWarnsUnlessItIsMet() throws IOException {
    List<String> expected = new ArrayList<>();
    for (String name : List.of("included", "imported", "loaded")) {
      box.file(name + ".scm", manifest + "#! import-path: lib ./\n(define " + name + " 1)");
      expected.add(name + ".scm:2:1: warning - 'test:base:1' is not on the class path");
      expected.add(name + ".scm:3:1: warning - 'lib' is not on the import path");
    }
    String use = "(include \"included.scm\") (import (imported)) (load \"loaded.scm\")";
    box.file("lib/unused", "").file("a.scm", use);
    assertThat(shell("bin/hb a.scm").err()).hasLineCount(6).contains(expected);
    assertThat(box.folder.resolve("local")).doesNotExist();
    box.file("a.scm", "#! import-path: lib\n" + use);
    shell("CLASSPATH='remote/test/base/1/*' bin/hb a.scm").clean();
    box.file("own.scm", "#! class-path: lib\n#! java-options: -Dk=v -Xmx99m\n");
    box.file(
        "a.scm",
        manifest + "#! import-path: lib\n#! class-path: lib\n" + use + "(load \"own.scm\")");
    shell("bin/hb -Dk=v -J-Xmx99m a.scm").clean();
  }

  @Test
  void aDependencyIsOnTheRealClassPathBeforeTheUsers() throws IOException {
    box.file("mine/test/Base.class", "not a class");
    box.file(
        "a.scm",
        manifest
            + FIND_DRIVER
            + "(display (java.lang.ClassLoader:getSystemResource \"test/Base.class\"))"
            + "(display (java.lang.System:getProperty \"java.class.path\"))");
    String expected = "4142 ?jar:file:.*base-1.jar!/test/Base.class.*base-1.jar:.*:mine";
    assertThat(shell("CLASSPATH=mine bin/hb a.scm").clean()).matches(expected);
    assertThat(shell("(echo '(define a 1)'; cat a.scm) | CLASSPATH=mine bin/hb").clean())
        .matches(expected);
  }

  @Test
  void aSystemClassLoaderMayComeFromTheClassPath() throws IOException {
    box.file(
        "Mine.java",
        "public class Mine extends ClassLoader { public Mine(ClassLoader p) { super(p); } }");
    box.file("a.scm", manifest + USE);
    ToolProvider.getSystemJavaCompiler()
        .run(null, null, null, "-proc:none", box.folder + "/Mine.java");
    assertThat(shell("bin/hb -Djava.system.class.loader=Mine a.scm").out()).isEqualTo("Base");
  }

  @Test
  void theCurrentFolderOffersHandlersOnlyToItsOwnScripts() throws IOException {
    box.file("he re/" + OFFER, "no.such.Handler")
        .file("he re/sub/inside.scm", "#! a\n(display 1)")
        .file("outside.scm", "#! a\n(display 1)");
    assertThat(shell("cd 'he re'; hashbang ../outside.scm").clean()).isEqualTo("1");
    assertThat(shell("cd 'he re'; hashbang sub/inside.scm").refusal()).contains("no.such.Handler");
  }

  /** Four lines that need both the dependency and an import path. */
  private String including() throws IOException {
    box.file("lib/b.scm", USE);
    return manifest + "#! import-path: lib\n(include \"b.scm\")";
  }

  /** Leaves out the progress of downloads. */
  private Sandbox.Result shell(String command) throws IOException {
    Sandbox.Result result = box.shell(command);
    return new Sandbox.Result(
        result.status(), result.out(), result.err().replaceAll("hashbang: downloading .*\n", ""));
  }
}
