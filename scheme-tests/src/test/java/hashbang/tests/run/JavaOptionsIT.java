package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
  private static final String INPUT = "hashbang <a.scm";

  @ParameterizedTest
  @ValueSource(
      strings = {
        FILE,
        EXPRESSION,
        INPUT,
        "hashbang -f - <a.scm",
        "hashbang --no-warn-unused -f a.scm"
      })
  void anOptionIsPassedAsItIsWritten(String command) throws IOException {
    box.file(
        "a.scm",
        """
        ;; The value has all that a shell or an argument file might take for syntax.
        #! java-options: "-Dk=$(touch x) `y` * 'a' \\"b\\" \\\\n \\n\\t# @c é"
        """
            + SHOW);
    String value = "$(touch x) `y` * 'a' \"b\" \\n \n\t# @c é";
    assertThat(box.shell(command + " && " + command).clean()).isEqualTo(value + value);
    assertThat(box.folder.resolve("x")).doesNotExist();
  }

  @Test
  void anOptionNeedNotBeAsciiInTheCLocale() throws IOException {
    box.file(
        "a.scm", "#! java-options: -Dk=é\n(display ((java.lang.System:getProperty \"k\"):length))");
    assertThat(box.variable("LC_ALL", "C").shell(FILE + ";" + INPUT).clean()).isEqualTo("11");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.scm", "<a.scm"})
  void theCommandLineWins(String script) throws IOException {
    box.file(
        "a.scm",
        "#! java-options: -Dk=1 -XX:+UseParallelGC\n"
            + SHOW
            + "(define all (java.lang.management.ManagementFactory:getGarbageCollectorMXBeans))"
            + "(display ((as java.lang.management.MemoryManagerMXBean (all 0)):getName))");
    String given = "hashbang --no-cache -Dk='2 3' --offline -J-XX:+UseSerialGC ";
    assertThat(box.shell(given + script + "; hashbang " + script).clean())
        .matches("2 3Copy1PS \\w+");
  }

  @ParameterizedTest
  @ValueSource(strings = {FILE, EXPRESSION})
  void inputArgumentsAndStatusPassAndAWarningComesOnce(String command) throws IOException {
    box.file(
        "a.scm",
        """
        #! java-options: -Dk=1
        #! import-path:
        (write (list (read) (cdr (command-line)))) (exit 3)
        """);
    Sandbox.Result result = box.input("in").shell(command + " 'x y' '' -J-Dz");
    assertThat(result.out()).isEqualTo("(in (\"x y\" \"\" \"-J-Dz\"))");
    assertThat(result.status()).isEqualTo(3);
    assertThat(result.err()).containsOnlyOnce("has no values");
  }

  @Test
  void evenAFirstRunIsTheProcessThatWasStartedWithAllItsFiles() throws IOException {
    box.file(
        "a.scm",
        """
        #! java-options: -Dk=1
        (write (list ((java.lang.ProcessHandle:current):pid) (read (open-input-file "/dev/fd/7"))))
        """);
    String[] lines =
        box.shell("echo \"($$ seven)\"; exec hashbang a.scm 7< <(echo seven)")
            .clean()
            .split("\n", -1);
    assertThat(lines[1]).isEqualTo(lines[0]);
  }

  @Test
  void aWarmRunStartsOneJvmWithTheArchiveAlsoThroughALink() throws IOException {
    countStarts();
    box.file("a.scm", "#! java-options: -Dk=1 -Xmx64m -Xlog:class+load:file=log\n" + SHOW);
    String script =
        "hashbang a.scm; ln -s a.scm link; rm starts log*; hashbang link; hashbang $PWD/a.scm";
    assertThat(box.shell(script).clean()).isEqualTo("111");
    assertThat(Files.readAllLines(box.folder.resolve("starts")))
        .hasSize(2)
        .allMatch(start -> start.contains(" -jar "));
    assertThat(box.folder.resolve("log")).content().contains("kawa.repl source: shared");
  }

  @Test
  void anEditCountsEvenIfItKeepsSizeAndTime() throws IOException {
    box.file("a.scm", SCRIPT).file("b.scm", SCRIPT.replace("k=1", "k=2"));
    box.file("c.scm", SCRIPT.replace("#!", ";;"));
    String script =
        "touch -r a.scm b.scm c.scm; hashbang a.scm; for f in b c; do cp -p $f.scm a.scm; hashbang a.scm; done";
    assertThat(box.shell(script).clean()).isEqualTo("12#!null");
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:+NoSuchThing, Unrecognized VM option",
    "-Xmx1k, heap",
    "--nonsense, Unrecognized option",
    "--add-opens, Java refuses '--add-opens'",
    "-XX:+UseSerialGC -XX:+UseG1GC, refuses '-XX:+UseG1GC'",
    "-version, would not run the script",
    "-jar, would not run the script",
    "--class-path=x, use 'class-path:'",
    "-javaagent:none.jar, no agent 'none.jar'",
  })
  void aBadOptionIsAnErrorAtItsLineUntilItIsMended(String options, String cause)
      throws IOException {
    box.file("a.scm", "#! java-options: -Da=b\n#! java-options: " + options + "\n" + SCRIPT);
    assertThat(box.hashbang("a.scm").refusal()).startsWith("a.scm:2:1: ").contains(cause);
    assertThat(box.file("a.scm", SCRIPT).hashbang("a.scm").clean()).isEqualTo("1");
  }

  @Test
  void worksWithNoCacheInARaceAndWithADamagedPlan() throws IOException {
    box.file("a.scm", SCRIPT).variable("XDG_CACHE_HOME", box.folder + "/cache");
    assertThat(box.shell("XDG_CACHE_HOME=$PWD/a.scm " + FILE).clean()).isEqualTo("1");
    assertThat(box.shell("for i in 1 2 3 4; do " + FILE + " & done; wait").clean())
        .isEqualTo("1111");
    String damage = "sleep 1; for f in cache/hashbang/jvm/*/options; do echo -junk >$f; done; ";
    assertThat(box.shell(damage + FILE + "; ls -ld cache/hashbang/jvm/*").clean())
        .startsWith("1drwx------")
        .hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {FILE, EXPRESSION})
  void aNestedCommandIsNotAffected(String command) throws IOException {
    box.file("b.scm", SHOW)
        .file(
            "a.scm",
            "#! java-options: -Dk=1\n(exit (process-exit-wait (run-process out-to: 'inherit \"hashbang b.scm\")))");
    assertThat(box.shell(command).clean()).isEqualTo("#!null");
  }

  @Test
  void aScriptThatIsOnlyAnArgumentOrLoadedChoosesNothing() throws IOException {
    box.file("a.scm", SCRIPT).file("b.scm", SHOW);
    assertThat(box.shell(FILE + "; hashbang b.scm a.scm; hashbang -e '" + SHOW + "' a.scm").clean())
        .isEqualTo("1#!null#!null");
    Sandbox.Result loaded = box.hashbang("-e", "(load \"a.scm\")");
    assertThat(loaded.out()).isEqualTo("#!null");
    assertThat(loaded.err()).containsPattern("a.scm:1:1: warning - .* with '-Dk=1'");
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
  @ValueSource(strings = {"-f a.scm", "-e \"$(<a.scm)\""})
  void theReplHasTheTerminal(String source) throws IOException, InterruptedException {
    box.file("a.scm", "#! java-options: -Dk=ready\n");
    try (Terminal terminal = new Terminal(box, "hashbang " + source + " -s")) {
      terminal.await("kawa:").type("(begin " + SHOW + " (newline) (sleep 600))\r").await("ready");
      terminal.type(Terminal.CTRL_C).await("kawa:").type("(exit 4)\r");
      assertThat(terminal.status()).isEqualTo(4);
    }
  }

  @Test
  void theUsualJvmIsKeptIfItIsNewEnough() throws IOException {
    assertThat(
            runScript("#! java: 17\n(display (java.lang.System:getProperty \"java.home\"))")
                .clean())
        .isEqualTo(System.getProperty("java.home"));
  }

  @Test
  void theOldestJvmThatFitsAndStartsIsChosen() throws IOException {
    for (String version : new String[] {"90", "91.0.1", "92-ea", "93"}) {
      String java = version.equals("91.0.1") ? "false" : "'" + Sandbox.JAVA + "'";
      box.file(".jdks/" + version + "/release", "JAVA_VERSION=\"" + version + "\"\n")
          .file(
              ".jdks/" + version + "/bin/java",
              "#!/bin/sh\nexec " + java + " -Dk=" + version + " \"$@\"");
    }
    box.file("a.scm", "#! java: 91\n" + SHOW).variable("HOME", box.folder.toString());
    assertThat(
            box.shell("chmod +x .jdks/*/bin/java; " + FILE + "; rm -r .jdks/92*; " + FILE).clean())
        .isEqualTo("92-ea93");
  }

  @Test
  void aNewerJvmGetsItsOwnArchive() throws IOException {
    int next = Runtime.version().feature() + 1;
    box.file(
        "a.scm",
        "#! java: %d\n#! java-options: -Xlog:class+load:file=log\n(display (>= ((java.lang.Runtime:version):feature) %d))"
            .formatted(next, next));
    Sandbox.Result result = box.hashbang("a.scm");
    assumeTrue(!result.err().contains("no such JVM"), "no newer Java is installed");
    assertThat(result.clean()).isEqualTo("#t");
    assertThat(box.folder.resolve("log")).content().contains("kawa.repl source: shared");
  }

  @ParameterizedTest
  @ValueSource(strings = {FILE, INPUT})
  void aJavaThatIsNotThereIsAnErrorAtItsLine(String command) throws IOException {
    box.file("a.scm", "#! java: 17\n#! java: 999\n(display 1)");
    assertThat(box.shell(command).refusal()).containsPattern(":2:1: .*needs Java 999 or later");
  }

  /** Makes the usual JVM one that adds a line to the file {@code starts}. */
  private void countStarts() throws IOException {
    Path starts = box.folder.resolve("starts");
    box.file(
            "jdk/bin/java",
            "#!/bin/sh\necho \"$*\" >>'%s'\nexec '%s' \"$@\"".formatted(starts, Sandbox.JAVA))
        .variable("JAVA_HOME", box.folder + "/jdk")
        .shell("chmod +x jdk/bin/java")
        .clean();
  }
}
