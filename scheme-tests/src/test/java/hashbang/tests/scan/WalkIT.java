package hashbang.tests.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What only a process shows of a walk: its system calls, and its locale. */
class WalkIT extends SandboxFixture {
  @ParameterizedTest
  @ValueSource(strings = {"list", "licenses"})
  void aScanStartsNothingConnectsNowhereAndWritesNothing(String command) throws IOException {
    assumeTrue(box.shell("git --version && strace true").status() == 0, "needs git and strace");
    box.file("kept.sld", "#! a").file("skipped.sld", "#! a").file(".gitignore", "*.sld\n[a");
    box.shell("git init -q && git add -f kept.sld && git config core.ignoreCase false").out();
    // The launcher is left out: it runs ls and cksum, and keeps the class-data archive.
    Sandbox.Result traced =
        box.shell(
            "strace -f -qq -z -o calls -e trace=%process,%network,%file java -XX:-UsePerfData -cp '"
                + Sandbox.RELEASE.resolve("lib")
                + "/*:"
                + Sandbox.RELEASE.resolve("lib/scan")
                + "/*' hashbang.cli.Main "
                + command
                + " --json .");
    assertThat(traced.out()).contains("kept.sld").doesNotContain("skipped.sld");
    assertThat(traced.err()).doesNotContain("SLF4J");
    assertThat(Files.readAllLines(box.folder.resolve("calls")))
        .anyMatch(call -> call.contains(".git/index"))
        .filteredOn(call -> !call.contains("/proc/self/") && !call.contains("/nscd/"))
        .filteredOn(
            call ->
                call.matches(
                    "\\d+ +(exec|v?fork|connect|bind|mkdir|rename|unlink|link|symlink).*"
                        + "|.*O_(WRONLY|RDWR|CREAT).*"))
        .singleElement()
        .asString()
        .contains("execve(", "/java");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "LANG=UTF-8",
        "LC_CTYPE=UTF-8",
        "LANG=en_US.utf-8",
        "LC_ALL=de_DE.UTF8",
        "LANG=xx_XX.Utf-8@euro",
        "LANG=C.UTF-8 LC_TIME=xx_XX"
      })
  void aNameBeyondAsciiOpensInAnySpellingOfUtf8(String locale) throws IOException {
    box.file("é.scm", "#! a\n(display 1)");
    String hashbang = "env -u LC_ALL -u LC_CTYPE -u LANG " + locale + " hashbang ";
    assertThat(box.shell(hashbang + "list é.scm").out()).startsWith("é.scm:1:1");
    assertThat(box.shell(hashbang + "é.scm").out()).isEqualTo("1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C", "xx_XX"})
  void aScanTakesNamesAsUtf8WhenTheLocaleIsAsciiOrNotInstalled(String locale) throws IOException {
    box.file("é.scm", "#! a").file("dir/é.rkt", "#! a").variable("LC_ALL", locale);
    assertThat(box.hashbang("list", "é.scm", "dir").out().lines())
        .map(line -> line.split(" ")[0])
        .containsExactly("dir/é.rkt:1:1", "é.scm:1:1");
  }
}
