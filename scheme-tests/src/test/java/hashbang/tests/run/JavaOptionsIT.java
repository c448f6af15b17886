package hashbang.tests.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The manifest keys that choose the JVM. A file is planned for, and {@code -e} has a second JVM.
 */
class JavaOptionsIT extends SandboxFixture {
  private static final String SHOW = "(display (java.lang.System:getProperty \"k\"))";
  private static final String SCRIPT = "#! java-options: -Dk=1\n" + SHOW;
  private static final String FILE = "hashbang a.scm";
  private static final String EXPRESSION = "hashbang -e \"$(<a.scm)\"";

  /** It has all that a shell or an argument file might take for syntax. */
  private static final String VALUE = "$(touch x) `y` * 'a' \"b\" \\n \n\t# @c é";

  private static final String HEADER =
      """
      ;; A comment may come first.
      #! java-options: "-Dk=$(touch x) `y` * 'a' \\"b\\" \\\\n \\n\\t# @c é"
      """;

  @ParameterizedTest
  @ValueSource(strings = {FILE, EXPRESSION})
  void allPassesAsItIsWrittenAndANestedCommandIsNotAffected(String command) throws IOException {
    String program =
        """
        #! import-path:
        (write (list (read) (cdr (command-line)))) %s (force-output)
        (exit (+ 3 (process-exit-wait (run-process out-to: 'inherit "hashbang b.scm"))))
        """;
    box.file("a.scm", HEADER + program.formatted(SHOW)).file("b.scm", SHOW);
    Sandbox.Result result = box.input("in").shell(command + " 'x y' '' -J-Dz");
    assertThat(result.out()).isEqualTo("(in (\"x y\" \"\" \"-J-Dz\"))" + VALUE + "#!null");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).contains("has no values").hasLineCount(1);
    assertThat(box.folder.resolve("x")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"a.scm, a.scm", "<a.scm, -f - <a.scm"})
  void anOptionNeedNotBeAsciiInTheCLocaleAndTheCommandLineWins(String first, String second)
      throws IOException {
    String program =
        """
        #! java-options: -XX:+UseParallelGC
        (define all (java.lang.management.ManagementFactory:getGarbageCollectorMXBeans))
        (format #t "~a ~a" (java.net.URLEncoder:encode (java.lang.System:getProperty "k") "UTF-8")
          ((as java.lang.management.MemoryManagerMXBean (all 0)):getName))
        """;
    box.file("a.scm", HEADER + program).variable("LC_ALL", "C");
    assertThat(box.shell("hashbang " + first).clean())
        .startsWith(URLEncoder.encode(VALUE, UTF_8) + " PS ");
    String given = "hashbang --no-cache -Dk='2 3' --offline -J-XX:+UseSerialGC ";
    assertThat(box.shell(given + second).clean()).isEqualTo("2+3 Copy");
    assertThat(box.folder.resolve("x")).doesNotExist();
  }

  @Test
  void aPlannedJvmIsTheProcessThatWasStartedAndIsOnlyForItsScript() throws IOException {
    String program =
        """
        #! java-options: -Xmx64m -Xlog:class+load:file=log
        (write (list ((java.lang.ProcessHandle:current):pid) (read (open-input-file "/dev/fd/7"))))
        """;
    box.file("a.scm", HEADER + program + SHOW).file("b.scm", SHOW);
    assertThat(jvmsStartedFor("a.scm")).hasSizeGreaterThan(1);
    box.shell("ln -s a.scm link; rm log*").clean();
    for (String warm : List.of("link", "$PWD/a.scm")) {
      assertThat(jvmsStartedFor(warm)).singleElement().asString().contains(" exec ", "-Dk=");
    }
    assertThat(box.folder.resolve("log")).content().contains("kawa.repl source: shared");

    assertThat(box.hashbang("b.scm", "a.scm").clean()).isEqualTo("#!null");
    box.file("c.scm", SCRIPT);
    Sandbox.Result loaded = box.hashbang("-e", "(load \"c.scm\")", "a.scm");
    assertThat(loaded.out()).isEqualTo("#!null");
    assertThat(loaded.err()).containsPattern("c.scm:1:1: warning - .* with '-Dk=1'");
  }

  @Test
  void aBadOptionIsRefusedAndEachEditCountsEvenIfItKeepsSizeAndTime() throws IOException {
    box.file("a.scm", SCRIPT.replace("-Dk=1", "--bad"));
    assertThat(box.hashbang("a.scm").refusal()).startsWith("a.scm:1:1: Java refuses '--bad'");
    box.file("b", SCRIPT)
        .file("c", SCRIPT.replace("k=1", "k=2"))
        .file("d", SCRIPT.replace("#!", ";;"));
    String edits = "touch -r a.scm b c d; for f in b c d; do cp -p $f a.scm; hashbang a.scm; done";
    assertThat(box.shell(edits).clean()).isEqualTo("12#!null");
  }

  @Test
  void worksWithNoCacheInARaceAndWithADamagedPlan() throws IOException {
    box.file("a.scm", SCRIPT).ownCache();
    assertThat(box.shell("XDG_CACHE_HOME=$PWD/a.scm " + FILE).clean()).isEqualTo("1");
    assertThat(box.shell("for i in 1 2 3 4; do " + FILE + " & done; wait").clean())
        .isEqualTo("1111");
    String damage = "sleep 1; for f in cache/hashbang/starts/*/command; do echo -junk >$f; done; ";
    assertThat(box.shell(damage + FILE + "; ls -ld cache/hashbang/starts").clean())
        .startsWith("1drwx------")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"INT, 130", "TERM, 143", "HUP, 129", "KILL, 137"})
  void aSignalEndsTheSecondJvm(String signal, int status) throws IOException {
    Terminal.assumeAvailable(box);
    box.file("a.scm", "#! java-options: -Dk=1\n(display 'up) (newline) (force-output) (sleep 600)");
    // The last cat ends only when no process has the pipe open.
    String script =
        """
        mkfifo pipe; env --default-signal %s >pipe & exec <pipe
        read -r line; kill -s %s $!; wait $! 2>&-; echo $?; cat
        """;
    assertThat(box.shell(script.formatted(EXPRESSION, signal)).out()).isEqualTo(status + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--no-warn-unused -f a.scm", "-e \"$(<a.scm)\""})
  void theReplHasTheTerminal(String source) throws IOException, InterruptedException {
    box.file("a.scm", "#! java-options: -Dk=ready\n");
    try (Terminal terminal = new Terminal(box, "hashbang " + source + " -s")) {
      terminal.await("kawa:").type("(begin " + SHOW + " (newline) (sleep 600))\r").await("ready");
      terminal.type(Terminal.CTRL_C).await("kawa:").type("(exit 4)\r");
      assertThat(terminal.status()).isEqualTo(4);
    }
  }

  @Test
  void aNewerJvmGetsItsOwnArchiveAndIsLookedForAgainOnceItIsGone() throws IOException {
    Path home = Sandbox.newerJvm();
    int version = Sandbox.versionOf(home);
    box.file(
        "a.scm",
        "#! java: %d\n#! java-options: -Xlog:class+load:file=log\n(display ((java.lang.Runtime:version):feature))"
            .formatted(version));
    Path link = Files.createSymbolicLink(box.folder.resolve("jdk"), home);
    box.ownCache().variable("JAVA_0_HOME", link.toString());
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("" + version);
    assertThat(box.folder.resolve("log")).content().contains("kawa.repl source: shared");
    assertThat(box.shell("cat cache/hashbang/starts/*/command").clean())
        .contains(link + "/bin/java");
    Files.delete(link);
    assertThat(box.hashbang("a.scm").clean()).isEqualTo("" + version);
  }

  /**
   * The {@code java} commands in a trace of the launcher. The script must show that it ran in the
   * launcher's own process, with that process's files, so the runner started no second JVM.
   */
  private List<String> jvmsStartedFor(String script) throws IOException {
    String command =
        "exec 6>trace 7< <(echo seven); echo \"($$ seven)\"; BASH_XTRACEFD=6 exec bash -x '%s' %s";
    String[] lines = box.shell(command.formatted(Sandbox.HASHBANG, script)).clean().split("\n", 2);
    assertThat(lines[1]).isEqualTo(lines[0] + VALUE);
    return Files.readAllLines(box.folder.resolve("trace")).stream()
        .filter(line -> line.matches("\\++ (exec )?\\S*/bin/java .*"))
        .toList();
  }
}
