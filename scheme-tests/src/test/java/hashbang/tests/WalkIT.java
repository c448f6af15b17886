package hashbang.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class WalkIT extends SandboxTest {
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
