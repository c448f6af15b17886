package hashbang.scanner.reuse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.scanner.ScannedFolderFixture;
import hashbang.scanner.licenses.Policy;
import hashbang.scanner.licenses.ScanReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** What REUSE.toml, dep5, headers and the LICENSES folder mean for a whole project. */
class ReuseRulesTest extends ScannedFolderFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann\n";
  private static final String HEADER = NOTICE + ";; " + TAG + "MIT\n";
  private static final String VERSION = "version = 1\n";
  private static final String DEP5 = "Format: x\n\nFiles: lib/*\nCopyright: Bo\nLicense: ISC\n";

  @Test
  void precedenceDecidesAmongNestedFiles() throws IOException {
    file(
            "REUSE.toml",
            VERSION
                + table("**", "closest", "ISC")
                + "SPDX-FileCopyrightText = 'Bo'\n"
                + table("lib/both*", "aggregate", "Zlib")
                + table("lib/over*", "override", "0BSD"))
        .file("lib/REUSE.toml", VERSION + table("*", "closest", "X11"))
        .file("bare.scm", "")
        .file("lib/bare.scm", "")
        .file("lib/both.scm", HEADER)
        .file("lib/deep/bare.scm", NOTICE)
        .file("lib/over.scm", HEADER)
        .file("lib/own.scm", ";; " + TAG + "MIT");
    assertThat(files(PLAIN, "."))
        .containsExactly(
            "bare.scm [ISC REUSE.toml:5] [Bo REUSE.toml:6]",
            "lib/bare.scm [X11 lib/REUSE.toml:5] [Bo REUSE.toml:6]",
            "lib/both.scm [MIT :2, Zlib REUSE.toml:10] [Copyright 2024 Ann :1]",
            "lib/deep/bare.scm [ISC REUSE.toml:5] [Copyright 2024 Ann :1]",
            "lib/over.scm [0BSD REUSE.toml:14] []",
            "lib/own.scm [MIT :1] [Bo REUSE.toml:6]");
  }

  @Test
  void dep5AggregatesAndExcludesToml() throws IOException {
    file(".reuse/dep5", DEP5).file("lib/x/a.scm", ";; " + TAG + "MIT");
    assertThat(files(PLAIN, "."))
        .containsExactly("lib/x/a.scm [MIT :1, ISC .reuse/dep5:5] [Bo .reuse/dep5:4]");
    file("lib/REUSE.toml", VERSION);
    assertThat(errors(PLAIN).get(0)).startsWith("lib/REUSE.toml:1:1: a project can't have both");
  }

  @Test
  void theRootIsTheWorkTreesOrElseTheNamedFolder() throws Exception {
    file("REUSE.toml", VERSION + table("**", "closest", "ISC")).file("lib/a.scm", "");
    assertThat(files(PLAIN, "lib")).containsExactly("lib/a.scm [] []");
    assumeShell("git init -q && git init -q lib/sub");
    file("lib/sub/b.scm", "")
        .file("lib/REUSE.toml", "git ignores this")
        .file(".gitignore", "lib/REUSE.toml");
    assertThat(files(PLAIN, "lib"))
        .containsExactly("lib/a.scm [ISC REUSE.toml:5] []", "lib/sub/b.scm [] []");
    current = folder.resolve("lib");
    assertThat(files(PLAIN, "a.scm")).containsExactly("a.scm [ISC ../REUSE.toml:5] []");
  }

  @Test
  void usualEncodingsAreReadThoughReuseRefusesThem() throws IOException {
    String toml = VERSION + table("*", "closest", "MIT") + "SPDX-FileCopyrightText = 'Zoë'\n";
    file("a.scm", "1").file("LICENSES/MIT.txt", "text");
    for (byte[] content :
        List.of(
            ("\ufeff" + toml.replace("\n", "\r\n")).getBytes(UTF_8),
            toml.replace('\n', '\r').getBytes(UTF_16),
            toml.getBytes(ISO_8859_1))) {
      file("REUSE.toml", content);
      assertThat(files(PLAIN, ".")).containsExactly("a.scm [MIT REUSE.toml:5] [Zoë REUSE.toml:6]");
      assertThat(errors(REUSE)).anyMatch(error -> error.contains("save it as UTF-8"));
    }
  }

  @Test
  void everyFileCountsButThoseThatReuseSkips() throws IOException {
    for (String skipped :
        List.of(
            "LICENSE-MIT",
            "lib/COPYING",
            "sbom.spdx.json",
            "lone.license",
            ".reuse/templates/x",
            "subprojects/x/a.scm",
            "module/a.scm",
            "LICENSES/MIT.txt")) {
      file(skipped, "text");
    }
    Files.createSymbolicLink(folder.resolve("link.scm"), Path.of("a.scm"));
    file("empty.scm", "")
        .file(".git/HEAD", "ref: refs/heads/main\n")
        .file(".gitmodules", HEADER + "[submodule \"m\"]\npath = module\n")
        .file("a.scm", HEADER + "(display \"" + TAG + "ISC\")")
        .file("a.html", "<!-- © Ann -->\r\n<!-- " + TAG + "MIT -->\r\n")
        .file("b.c", "|* SPDX-FileCopyrightText: Ann *|\n/* " + TAG + "MIT */")
        .file("c.png", "\0" + TAG + "ISC")
        .file("c.png.license", HEADER);
    assertThat(files(REUSE, "."))
        .containsExactly(
            ".gitmodules [MIT :2] [Copyright 2024 Ann :1]",
            "a.html [MIT :2] [© Ann :1]",
            "a.scm [MIT :2] [Copyright 2024 Ann :1]",
            "b.c [MIT :2] [Ann :1]",
            "c.png [MIT :2] [Copyright 2024 Ann :1]");
    assertThat(check(REUSE, ".").totals().errors()).isZero();
  }

  @Test
  void eachFileNeedsATagAndANoticeThatReuseSees() throws IOException {
    file("LICENSES/MIT.txt", "text")
        .file("a.py", "# " + TAG + "MIT\n# REUSE-IgnoreStart\n# Copyright Ann\n# REUSE-IgnoreEnd")
        .file("b.scm", ";; Copyright 2024 Ann " + TAG + "MIT")
        .file("c.scm", HEADER + ";; SPDX-SnippetBegin\n;; " + TAG + "ISC");
    assertThat(errors(REUSE))
        .containsExactly(
            "LICENSES/ISC.txt:1:1: missing: c.scm is under ISC",
            "a.py:1:1: no copyright notice; add an SPDX-FileCopyrightText line",
            "b.scm:1:48: REUSE misses this tag; put it on a line of its own",
            "c.scm:3:1: warning - no SPDX-SnippetEnd closes this snippet");
  }

  @Test
  void whatIgnoredBlocksLeaveOfALineIsReadAsOne() throws IOException {
    file("LICENSES/MIT.txt", "text")
        .file("a.py", "# Copyright Ann\n# " + TAG + "REUSE-IgnoreStart ISC REUSE-IgnoreEnd MIT\n");
    assertThat(files(REUSE, ".")).containsExactly("a.py [MIT :2] [Copyright Ann :1]");
  }

  @Test
  void anIgnoredBlockThatIsNeverClosedIsWarnedOf() throws IOException {
    file("LICENSES/MIT.txt", "text").file("a.py", HEADER + "# REUSE-IgnoreStart\n# " + TAG + "ISC");
    assertThat(messages(check(REUSE, ".")))
        .containsExactly(
            "a.py:3:1: warning - no REUSE-IgnoreEnd follows this, so the rest of the file is ignored");
  }

  private static String table(String path, String precedence, String licence) {
    return String.format(
        "[[annotations]]\npath = '%s'\nprecedence = '%s'\nSPDX-License-Identifier = '%s'\n",
        path, precedence, licence);
  }

  /** The problems of a scan of the folder, which must find an error. */
  private List<String> errors(Policy policy) {
    ScanReport report = check(policy, ".");
    assertThat(report.totals().errors()).isPositive();
    return messages(report);
  }

  /** Each file's path, licences and notices. */
  private List<String> files(Policy policy, String path) {
    return check(policy, path).files().stream()
        .map(
            file ->
                file.path()
                    + " "
                    + file.licences().stream()
                        .map(each -> located(each.text(), each.from(), each.line()))
                        .toList()
                    + " "
                    + file.notices().stream()
                        .map(each -> located(each.text(), each.from(), each.line()))
                        .toList())
        .toList();
  }

  private static String located(String text, Optional<String> from, int line) {
    return text + " " + from.orElse("") + ":" + line;
  }
}
