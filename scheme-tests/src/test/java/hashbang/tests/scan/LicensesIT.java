package hashbang.tests.scan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.spdx.jacksonstore.MultiFormatStore;
import org.spdx.library.SpdxModelFactory;
import org.spdx.library.model.v2.SpdxDocument;
import org.spdx.library.model.v2.SpdxFile;
import org.spdx.storage.simple.InMemSpdxStore;

/** The ways through {@code licenses}. Its rules are tested in the modules scanner and cli. */
class LicensesIT extends SandboxFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann Example\n";

  private static final String STATES_MIT = ";; This file is released under the MIT license.\n";
  private static final String OWN_TERMS =
      ";; Permission to use, copy and modify this software is granted for\n"
          + ";; noncommercial purposes only, provided that this notice is kept.\n";

  @Test
  void aFileThatIsTooLargeOrUnreadableHidesNoOtherResult() throws IOException {
    box.file("binary.scm", "\0\1\2\n;; " + TAG + "ISC")
        .file("empty.scm", "")
        .file("good.scm", ";; " + TAG + "MIT")
        .file("huge.scm", "(a)\n".repeat(10 << 20) + ";; " + TAG + "Zlib");
    Sandbox.Result cramped =
        box.hashbang("-J-Xmx64m", "licenses", ".", "/proc/self/mem", "nowhere");
    assertThat(cramped.status()).isEqualTo(2);
    assertThat(cramped.out()).contains("MIT: 1 file");
    assertThat(cramped.err())
        .contains(
            "huge.scm: only its start",
            "can't read /proc/self/mem",
            "can't read nowhere",
            "binary file");
  }

  @Test
  void spdxsOwnLibraryAcceptsTheDocument() throws Exception {
    box.file("a.scm", NOTICE + "; " + TAG + "mit OR (Apache-2.0 WITH LLVM-exception AND MPL-1.1+)")
        .file(
            "additions.scm",
            "; " + TAG + "ISC with AdditionRef-x or 0BSD WITH DocumentRef-d:AdditionRef-y")
        .file("custom.scm", NOTICE + OWN_TERMS)
        .file("detected.scm", NOTICE + STATES_MIT)
        .file("none.scm", "1");
    box.file(
        "own é.scm",
        "; " + TAG + "LicenseRef-Mine AND DocumentRef-d:LicenseRef-x AND Nope AND MIT WITH nope");
    String json = box.hashbang("licenses", "--spdx", ".").out();

    SpdxModelFactory.init();
    try (MultiFormatStore store =
        new MultiFormatStore(new InMemSpdxStore(), MultiFormatStore.Format.JSON)) {
      SpdxDocument document =
          store.deSerialize(new ByteArrayInputStream(json.getBytes(UTF_8)), false);
      assertThat(document.verify()).isEmpty();
      assertThat(document.getDocumentDescribes())
          .map(file -> ((SpdxFile) file).getLicenseInfoFromFiles().size())
          .containsExactlyInAnyOrder(3, 2, 1, 1, 1, 4);
    }
    assertThat(json)
        .contains("356a192b7913b04c54574d18c28d46e6395428ab")
        .isEqualTo(box.hashbang("licenses", "--spdx", ".").out());
  }

  @Test
  void aFixLeavesAFileWholeIfTheWriteFails() throws IOException {
    String big = STATES_MIT + "(f)\n".repeat(100_000);
    box.file("src/big.scm", big).file("src/small.scm", STATES_MIT);
    // A limit on the size of files stops root too.
    Sandbox.Result result = box.shell("ulimit -f 200; hashbang licenses --fix src");
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("src/big.scm: not written: ").doesNotContain("\tat ");
    assertThat(box.folder.resolve("src/big.scm")).content().isEqualTo(big);
    assertThat(box.folder.resolve("src/small.scm")).content().contains(TAG);
    assertThat(box.shell("ls -A src").clean()).isEqualTo("big.scm\nsmall.scm\n");
  }

  @Test
  void aFixRefusesANoticeThatTheLocaleCannotDecode() throws IOException {
    box.file("a.scm", STATES_MIT);
    Sandbox.Result result = box.shell("hashbang licenses --fix --copyright $'Zo\\xeb' .");
    assertThat(result.refusal()).contains("not valid in the locale's encoding");
    assertThat(result.status()).isEqualTo(2);
    assertThat(box.folder.resolve("a.scm")).content().isEqualTo(STATES_MIT);
  }

  @Test
  void jgitIsLoadedOnlyForAPatternAndTomlJOnlyForAReuseToml() throws IOException {
    box.file("a.scm", NOTICE + ";; " + TAG + "MIT\n")
        .file(".git/HEAD", "")
        .file(".git/info/exclude", "# a comment\n");
    box.variable("HOME", box.folder.toString())
        .variable("XDG_CONFIG_HOME", "")
        .variable("GIT_CONFIG_NOSYSTEM", "1");
    assertThat(box.hashbang("-J-verbose:class", "licenses", ".").clean())
        .contains("1 file, 1 licensed")
        .doesNotContain("jgit.ignore", "jgit.internal", "jgit.lib", "org.tomlj");

    box.file(".gitignore", "*.o")
        .file(
            "REUSE.toml",
            "version = 1\n[[annotations]]\npath = '.gitignore'\nSPDX-License-Identifier = 'MIT'\nSPDX-FileCopyrightText = 'Bo'\n");
    assertThat(box.hashbang("-J-verbose:class", "licenses", "--reuse", "--fix", ".").clean())
        .contains("FastIgnoreRule source: shared", "org.tomlj", "2 files, 2 licensed, 0 errors");
    assertThat(box.folder.resolve("LICENSES/MIT.txt")).content().contains("Permission is hereby");
  }
}
