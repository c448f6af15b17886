package hashbang.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** What each of the command's jars may use, and who gets to see it. */
class ModulesIT extends SandboxFixture {
  /** The JDK, the nullness annotations, and the packages of the libraries' API. */
  private static final String COMMON =
      "(java|org\\.jspecify)\\..*|hashbang\\.reader|hashbang\\.directives\\.\\w+";

  @Test
  void theScannerUsesOnlyTheLibraries() {
    // The rest of JGit starts processes and writes files, even to read a repository.
    assertUsesOnly(
        "scan/hashbang-scanner.jar",
        "hashbang\\.scanner\\..*|org\\.eclipse\\.jgit\\.(ignore|lib|errors)"
            + "|com\\.googlecode\\.javaewah|org\\.tomlj");
  }

  @Test
  void theRunnerUsesOnlyTheLibrariesKawaJLineAndTheResolver() {
    assertUsesOnly(
        "hashbang-runner.jar",
        "(hashbang\\.runner|gnu|kawa|org\\.jline|org\\.eclipse\\.aether|eu\\.maveniverse"
            + "|org\\.apache\\.(maven|http)|org\\.codehaus\\.plexus).*");
  }

  @Test
  void theCommandLeavesMavenToTheRunner() {
    assertUsesOnly(
        "hashbang-cli.jar",
        "hashbang\\.runner(\\.(args|classpath|host|script|deps|deps\\.lock|export))?"
            + "|(hashbang\\.(cli|scanner)|gnu|kawa|picocli|com\\.fasterxml).*");
  }

  @Test
  void anExportedJarHoldsAllOfHashbangThatItUses() throws IOException {
    box.file("a.scm", "").hashbang("--export", "a.jar", "a.scm").clean();
    String missing = box.shell("jdeps --missing-deps -include 'hashbang\\..*' a.jar").clean();
    assertThat(missing.lines().filter(line -> line.startsWith(" ")))
        .allMatch(line -> line.contains("-> org.jspecify."));
  }

  @Test
  void aScriptDoesNotSeeTheScanner() throws IOException {
    String script =
        """
        (display (cond-expand (class-exists:hashbang.runner.Runner 1) (else 0)))
        (display (cond-expand (class-exists:hashbang.scanner.walk.Walk 1) (else 0)))
        (display (cond-expand (class-exists:org.eclipse.jgit.lib.Config 1) (else 0)))
        (display (cond-expand (class-exists:org.slf4j.Logger 1) (else 0)))
        (display (cond-expand (class-exists:org.tomlj.Toml 1) (else 0)))
        """;
    assertThat(runScript(script).clean()).isEqualTo("1 0 0 0 0");
  }

  @Test
  void aScansClassArchiveIsRenewedWhenTheScannerChanges() throws IOException {
    box.variable("XDG_CACHE_HOME", box.folder + "/cache").file("a.scm", "");
    box.shell("cp -R '" + Sandbox.RELEASE + "' copy").clean();
    String usesArchive =
        "rm -f log; copy/bin/hashbang -J-Xlog:class+load:file=log list a.scm && grep -c 'walk.Walk source: shared' log";
    assertThat(box.shell(usesArchive).clean()).isEqualTo("1\n");
    box.shell("touch -t 200001010000 copy/lib/scan/hashbang-scanner.jar").clean();
    assertThat(box.shell(usesArchive).clean()).isEqualTo("1\n");
  }

  private static void assertUsesOnly(String jar, String packages) {
    StringWriter report = new StringWriter();
    PrintWriter out = new PrintWriter(report);
    String path = Sandbox.RELEASE.resolve("lib").resolve(jar).toString();
    assertThat(ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, path))
        .as("%s", report)
        .isZero();
    // An indented line is "PACKAGE -> USED PACKAGE  WHERE IT IS".
    List<String> used =
        report
            .toString()
            .lines()
            .filter(line -> line.startsWith(" "))
            .map(line -> line.strip().split("\\s+", -1)[2])
            .distinct()
            .toList();
    assertThat(used)
        .contains("hashbang.reader")
        .allMatch(name -> name.matches(COMMON + "|" + packages));
  }
}
