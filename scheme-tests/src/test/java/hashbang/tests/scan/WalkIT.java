package hashbang.tests.scan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WalkIT extends SandboxFixture {
  private List<String> listed(String... paths) throws IOException {
    return box.shell("hashbang list " + String.join(" ", paths))
        .out()
        .lines()
        .map(line -> line.split(":")[0])
        .toList();
  }

  @Test
  void takesSchemeFilesByNameOrShebangAndNeverLoops() throws IOException {
    box.file("b/A.SLD", "#! a")
        .file("dir.scm/é.rkt", "#! a")
        .file("guile", "#!/usr/bin/env guile-3.0\n")
        .file("sh", "#!/bin/sh\n")
        .file("notes.txt", "#! a");
    box.shell("ln -s .. b/loop; ln -s self.scm self.scm; ln -s b/A.SLD link.ss; mkfifo pipe.scm")
        .clean();
    box.variable("LC_ALL", "C");
    assertThat(listed(".", "./notes.txt", "b"))
        .containsExactly("b/A.SLD", "dir.scm/é.rkt", "guile", "link.ss", "notes.txt");
  }

  @Test
  void namesThatAreNotUtf8HideNothing() throws IOException {
    assumeTrue(box.shell("echo '#! a' > $'\\xe8.scm' && echo '#! b' > $'\\xe9.scm'").status() == 0);
    assertThat(listed(".")).hasSize(2);
    box.shell("rm ./*.scm").clean();
  }

  @Test
  void skipsWhatGitIgnores() throws IOException {
    assumeTrue(box.shell("git --version").status() == 0, "git is not installed");
    for (String name :
        List.of(
            "a.scm",
            "gen.scm",
            "tracked-gen.scm",
            "build/b.scm",
            "src/gen.scm",
            "src/c.scm",
            "new/deep/gen.scm",
            "new/deep/e.scm",
            "inner/gen.scm",
            "inner/d.scm")) {
      box.file(name, "#! a");
    }
    box.file(".gitignore", "*gen.scm\n/build/\n").file("inner/.gitignore", "d.scm\n");
    assertThat(listed(".")).hasSize(10);
    box.shell(
            "git init -q . && git init -q inner && git add -f tracked-gen.scm && git config core.fsmonitor 'touch ran'")
        .out();
    assertThat(listed("."))
        .containsExactly(
            "a.scm", "inner/gen.scm", "new/deep/e.scm", "src/c.scm", "tracked-gen.scm");
    assertThat(listed("src", "build", "gen.scm", "new"))
        .containsExactly("build/b.scm", "gen.scm", "new/deep/e.scm", "src/c.scm");
    assertThat(box.folder.resolve("ran")).doesNotExist();

    Files.writeString(box.folder.resolve(".git/HEAD"), "damaged");
    assertThat(listed("src")).containsExactly("src/c.scm");
  }

  @Test
  void aNamedFolderDeepInAnIgnoredOneIsScannedWithoutAWarning() throws IOException {
    box.file(".git/HEAD", "").file(".gitignore", "build/").file("build/a/b/c.scm", "#! a");
    assertThat(box.hashbang("list", "build/a/b").clean()).startsWith("build/a/b/c.scm:1:1");
    assertThat(box.shell("cd build/a && hashbang list .").clean()).startsWith("b/c.scm:1:1");
  }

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

  @Test
  void jgitIsLoadedOnlyForAPattern() throws IOException {
    box.file("a.scm", "").file(".git/HEAD", "").file(".git/info/exclude", "# a comment\n");
    box.variable("HOME", box.folder.toString())
        .variable("XDG_CONFIG_HOME", "")
        .variable("GIT_CONFIG_NOSYSTEM", "1");
    String loaded =
        "rm -f log; hashbang -J-Xlog:class+load:file=log list . && grep 'jgit.[il]' log";
    assertThat(box.shell(loaded).out()).isEmpty();
    box.file(".gitignore", "*.o");
    assertThat(box.shell(loaded).clean()).contains("FastIgnoreRule source: shared");
  }

  @Test
  void excludesByPatternsFromEachNamedFolder() throws IOException {
    for (String name : List.of("a.scm", "é.sld", "keep.sld", "vendor/b.scm", "src/vendor/c.scm")) {
      box.file(name, "#! a");
    }
    assertThat(listed("--exclude vendor/ --exclude '*.sld' --exclude '!keep.*' ."))
        .containsExactly("a.scm", "keep.sld");
    assertThat(listed("--exclude ./vendor --exclude='é*' ."))
        .containsExactly("a.scm", "keep.sld", "src/vendor/c.scm");
    assertThat(listed("--exclude /vendor --exclude '*.sld' src vendor keep.sld"))
        .containsExactly("keep.sld", "vendor/b.scm");
    assertThat(box.hashbang("licenses", "--json", "--exclude", "**/vendor/**", ".").out())
        .contains("a.scm")
        .doesNotContain("vendor");
    assertThat(box.hashbang("list", "--exclude", "src/vendor", "src").err())
        .contains("excludes nothing", "leave out 'src/'");
    for (String pattern : List.of("", "[a", "#a", "!", "../a", "a//b")) {
      Sandbox.Result result = box.hashbang("list", "--exclude", pattern, ".");
      assertThat(result.refusal()).contains("no path can fit '" + pattern + "'");
      assertThat(result.status()).isEqualTo(2);
    }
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

  @Test
  void aScanTakesNamesAsUtf8WhenTheLocaleIsNotInstalled() throws IOException {
    assertThat(box.file("é.scm", "#! a").shell("env LC_ALL=xx_XX hashbang list é.scm").out())
        .startsWith("é.scm:1:1");
  }

  @Test
  void anOddFileHidesNoOtherResult() throws IOException {
    box.file("binary.scm", "\0\1\2\n;; SPDX-License-Identifier: ISC")
        .file("empty.scm", "")
        .file("good.scm", ";; SPDX-License-Identifier: MIT");
    box.file("huge.scm", "(a)\n".repeat(10 << 20) + ";; SPDX-License-Identifier: Zlib");
    Sandbox.Result whole = box.hashbang("licenses", ".");
    assertThat(whole.out())
        .contains("MIT: 1 file", "Zlib: 1 file", "4 files, 2 licensed")
        .doesNotContain("ISC");
    Sandbox.Result cramped = box.hashbang("-J-Xmx64m", "licenses", ".", "/proc/self/mem");
    assertThat(cramped.status()).isEqualTo(2);
    assertThat(cramped.out()).contains("MIT: 1 file");
    assertThat(cramped.err())
        .contains("huge.scm: only its start", "can't read /proc/self/mem", "binary file");
  }
}
