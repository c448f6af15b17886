package hashbang.tests.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The launcher leaves the user's machine as it finds it, under each shell. */
class LauncherIT extends SandboxFixture {
  private static final String SHELLS = "hashbang.tests.fixtures.Shells#installed";
  private static final String HOME = "(display (java.lang.System:getProperty \"java.home\"))";

  /** Every word of the launcher is tried as the name of a variable, on a first and a warm start. */
  @ParameterizedTest
  @MethodSource(SHELLS)
  void theScriptGetsTheUsersEnvironment(String shell) throws IOException {
    String launcher = Files.readString(Path.of(Sandbox.HASHBANG));
    Pattern.compile("\\b[a-z][a-z_]*\\b")
        .matcher("file " + launcher)
        .results()
        .forEach(word -> box.variable(word.group(), "a 'b"));
    box.file(
        "a.scm",
        "#! java-options: -Dk=%s\n(exit (process-exit-wait (run-process out-to: 'inherit \"env\")))"
            .formatted(shell.length()));
    String sorted = " | grep -v '^_=\\|^SHLVL=' | sort";
    String given = box.shell(shell + " -c env" + sorted).clean();
    String run = shell + " '" + Sandbox.HASHBANG + "' a.scm" + sorted + "; ";
    assertThat(box.shell(run + run).clean()).contains("\nfile=a 'b\n").isEqualTo(given + given);
  }

  @ParameterizedTest
  @MethodSource(SHELLS)
  void ctrlCDuringAFirstStartEndsIt(String shell) throws Exception {
    // Like a JVM, this one handles the signal and exits with a status of its own.
    javaThatRuns(
        "case $* in *Prepare*) trap 'exit 130' INT; echo waiting >/dev/tty; sleep 600 ;; esac; echo ran");
    try (Terminal terminal =
        new Terminal(box, "exec " + shell + " '" + Sandbox.HASHBANG + "' -e 1")) {
      assertThat(terminal.await("waiting").type(Terminal.CTRL_C).status()).isEqualTo(130);
      assertThat(terminal.screen()).doesNotContain("ran", "hashbang:");
    }
  }

  @ParameterizedTest
  @MethodSource(SHELLS)
  void aWarmStartRunsOneJvmAndAStartThatIsNotTheUsersIsPreparedAgain(String shell)
      throws IOException {
    box.ownCache();
    String count = shell + " '" + Sandbox.HASHBANG + "' -e '(display 1)'; ";
    javaThatRuns("printf + >>log; exec '" + Sandbox.JAVA + "' \"$@\"");
    assertThat(box.shell(count + count + "cat log").clean()).isEqualTo("11+++");
    assumeTrue("root".equals(System.getProperty("user.name")), "only root can give files away");
    String theirs = box.shell("chown -R 65534 cache; find cache -ls").clean();
    assertThat(box.shell(count + "tail -c +4 log; find cache -ls").clean())
        .isEqualTo("1++" + theirs);
  }

  @Test
  void aShimMayLeadToAnotherJvm() throws IOException {
    Path newer = Sandbox.newerJvm();
    javaThatRuns("exec \"$(cat chosen)/bin/java\" \"$@\"");
    box.file("a.scm", HOME).file("chosen", System.getProperty("java.home"));
    box.hashbang("a.scm").clean();
    box.file("chosen", newer.toString());
    assertThat(box.hashbang("a.scm").clean()).isEqualTo(newer.toRealPath().toString());
    String shared = "hashbang a.scm >/dev/null; JAVA_TOOL_OPTIONS=-Xlog:class+load hashbang a.scm";
    assertThat(box.shell(shared).out()).contains("kawa.repl source: shared");
    String ahead = "-J-XX:+IgnoreUnrecognizedVMOptions -J-XX:AOTCache=absent.aot";
    assertThat(box.shell("hashbang " + ahead + " -e '(display 1)'").out()).isEqualTo("1");
  }

  @Test
  void startsWhereOnlyTheUsersOptionsLetAJvmFitInMemory() throws IOException {
    String small = "-Xmx128m -XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=32m";
    box.ownCache().variable("JAVA_TOOL_OPTIONS", small).variable("MALLOC_ARENA_MAX", "1");
    assertThat(box.shell("ulimit -v 1500000; hashbang -e '(display 1)'").out()).isEqualTo("1");
  }

  @Test
  void aScanKeepsAUtf8LocaleAndAFileOfOptionsMayChooseItsCollector() throws IOException {
    javaThatRuns("echo \"$LC_ALL\" >>locales; exec '" + Sandbox.JAVA + "' \"$@\"");
    box.file("a.scm", "#! é")
        .file("options", "-XX:+UseParallelGC")
        .variable("LC_ALL", "")
        .variable("LANG", "C.utf8");
    assertThat(box.hashbang("-J@options", "list", "a.scm").clean()).contains("é");
    assertThat(Files.readString(box.folder.resolve("locales"))).isBlank();
  }

  /**
   * This is how {@code hashbang.cmd} starts a run, but for the class loader, which stays closed.
   */
  @Test
  void worksWithoutTheLauncherAndWithAClosedClassLoader() throws IOException {
    box.file("A.java", "public class A { public static int n = 4; }")
        .shell("javac -d classes A.java")
        .clean();
    box.file(
        "a.scm",
        "#! class-path: classes\n(display A:n) (display (java.lang.Integer:getInteger \"k\"))");
    String java = "java '-Dhashbang.lib=%s/lib' ".formatted(Sandbox.RELEASE);
    assertThat(
            box.shell(java + "-cp '%s/lib/*' hashbang.cli.Main a.scm".formatted(Sandbox.RELEASE))
                .clean())
        .isEqualTo("4 #!null");
    String cmd = java + "-jar '%s/lib/start/hashbang.jar' ".formatted(Sandbox.RELEASE);
    assertThat(box.shell(cmd + "-J-Dk=2 a.scm").clean()).isEqualTo("4 2");
    box.file("b.scm", "(display 1)");
    assertThat(box.shell(cmd + "b.scm;" + cmd + "--explain-cache b.scm").err())
        .contains("from the cache");
  }

  private void javaThatRuns(String commands) throws IOException {
    box.file("jdk/bin/java", "#!/bin/sh\n" + commands).variable("JAVA_HOME", box.folder + "/jdk");
    assertThat(box.folder.resolve("jdk/bin/java").toFile().setExecutable(true)).isTrue();
  }
}
