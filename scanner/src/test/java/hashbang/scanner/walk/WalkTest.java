package hashbang.scanner.walk;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.scanner.ScannedFolderFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class WalkTest extends ScannedFolderFixture {
  @Test
  void takesSchemeFilesByNameOrShebangAndNeverLoops() throws Exception {
    file("b/A.SLD", "#! a")
        .file("dir.scm/é.rkt", "#! a")
        .file("guile", "#!/usr/bin/env guile-3.0\n")
        .file("nix", "#!/usr/bin/env nix-shell\n#! nix-shell -p guile\n#!nix-shell -i 'guile -s'\n")
        .file("nix-sh", "#!/usr/bin/env nix-shell\n#! nix-shell -i bash -p guile\n")
        .file("sh", "#!/bin/sh\n")
        .file("notes.txt", "#! a");
    shell("ln -s .. b/loop; ln -s self.scm self.scm; ln -s b/A.SLD link.ss; mkfifo pipe.scm");
    assertThat(listed(".", "./notes.txt", "b"))
        .containsExactly("b/A.SLD", "dir.scm/é.rkt", "guile", "link.ss", "nix", "notes.txt");
  }

  @Test
  void namesThatAreNotUtf8HideNothing() throws Exception {
    assumeShell("echo '#! a' > $'\\xe8.scm' && echo '#! b' > $'\\xe9.scm'");
    assertThat(listed(".")).hasSize(2);
    shell("rm ./*.scm");
  }

  @Test
  void skipsWhatGitIgnores() throws Exception {
    assumeShell("git --version");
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
      file(name, "#! a");
    }
    file(".gitignore", "*gen.scm\n/build/\n").file("inner/.gitignore", "d.scm\n");
    assertThat(listed(".")).hasSize(10);
    shell(
        "git init -q . && git init -q inner && git add -f tracked-gen.scm && git config core.fsmonitor 'touch ran'");
    assertThat(listed("."))
        .containsExactly(
            "a.scm", "inner/gen.scm", "new/deep/e.scm", "src/c.scm", "tracked-gen.scm");
    assertThat(listed("src", "build", "gen.scm", "new"))
        .containsExactly("build/b.scm", "gen.scm", "new/deep/e.scm", "src/c.scm");
    assertThat(folder.resolve("ran")).doesNotExist();

    Files.writeString(folder.resolve(".git/HEAD"), "damaged");
    assertThat(listed("src")).containsExactly("src/c.scm");
  }

  @Test
  void aNamedFolderDeepInAnIgnoredOneIsScannedWithoutAWarning() throws IOException {
    file(".git/HEAD", "").file(".gitignore", "build/").file("build/a/b/c.scm", "#! a");
    assertThat(found(List.of(), "build/a/b"))
        .isEqualTo(new Walk.Result<>(List.of("build/a/b/c.scm"), List.of(), List.of()));
    current = folder.resolve("build/a");
    assertThat(found(List.of(), "."))
        .isEqualTo(new Walk.Result<>(List.of("b/c.scm"), List.of(), List.of()));
  }

  @Test
  void excludesByPatternsFromEachNamedFolder() throws IOException {
    for (String name : List.of("a.scm", "é.sld", "keep.sld", "vendor/b.scm", "src/vendor/c.scm")) {
      file(name, "#! a");
    }
    assertThat(found(List.of("vendor/", "*.sld", "!keep.*"), ".").files())
        .containsExactly("a.scm", "keep.sld");
    assertThat(found(List.of("./vendor", "é*"), ".").files())
        .containsExactly("a.scm", "keep.sld", "src/vendor/c.scm");
    assertThat(found(List.of("/vendor", "*.sld"), "src", "vendor", "keep.sld").files())
        .containsExactly("keep.sld", "vendor/b.scm");
  }

  private List<String> listed(String... paths) {
    return found(List.of(), paths).files();
  }

  /** The names of the files that were taken. Each is read, to prove that it can be opened. */
  private Walk.Result<String> found(List<String> excludes, String... paths) {
    return walk(
        new Selection(false, excludes),
        file -> file.read().length > 0 ? file.name() : "empty",
        paths);
  }
}
