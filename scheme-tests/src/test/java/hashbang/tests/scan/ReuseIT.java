package hashbang.tests.scan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReuseIT extends SandboxFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann\n";
  private static final String HEADER = NOTICE + ";; " + TAG + "MIT\n";
  private static final String VERSION = "version = 1\n";
  private static final String DEP5 = "Format: x\n\nFiles: lib/*\nCopyright: Bo\nLicense: ISC\n";

  @Test
  void precedenceDecidesAmongNestedFiles() throws IOException {
    box.file(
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
    assertThat(files("."))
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
    box.file(".reuse/dep5", DEP5).file("lib/x/a.scm", ";; " + TAG + "MIT");
    assertThat(files("."))
        .containsExactly("lib/x/a.scm [MIT :1, ISC .reuse/dep5:5] [Bo .reuse/dep5:4]");
    box.file("lib/REUSE.toml", VERSION);
    assertThat(errors(".")).startsWith("lib/REUSE.toml:1:1: a project can't have both");
  }

  @Test
  void theRootIsTheWorkTreesOrElseTheNamedFolder() throws IOException {
    box.file("REUSE.toml", VERSION + table("**", "closest", "ISC")).file("lib/a.scm", "");
    assertThat(files("lib")).containsExactly("lib/a.scm [] []");
    assumeTrue(box.shell("git init -q && git init -q lib/sub").status() == 0);
    box.file("lib/sub/b.scm", "")
        .file("lib/REUSE.toml", "git ignores this")
        .file(".gitignore", "lib/REUSE.toml");
    assertThat(files("lib"))
        .containsExactly("lib/a.scm [ISC REUSE.toml:5] []", "lib/sub/b.scm [] []");
    assertThat(box.shell("cd lib && hashbang licenses --json a.scm").out())
        .contains("\"from\":\"../REUSE.toml\"");
  }

  @Test
  void aFaultyFileIsAnErrorAndStopsAFix() throws IOException {
    box.file("REUSE.toml", VERSION + "[[annotations]]\npath = a.scm\n").file("a.scm", "1");
    assertThat(errors("--fix", "--license=MIT", ".")).contains("nothing is fixed", "REUSE.toml:3:");
    assertThat(box.folder.resolve("a.scm")).hasContent("1");
    JsonNode problem = report(".").get("problems").get(0);
    assertThat(problem.get("path").asText() + ":" + problem.get("line")).isEqualTo("REUSE.toml:3");
    box.file("LICENSES/MIT.txt", "text");
    assertThat(errors("--reuse", ".")).doesNotContain("unused");
  }

  @Test
  void aBadIdIsReportedWhereItIsWritten() throws IOException {
    box.file("REUSE.toml", VERSION + table("*", "closest", "MIT OR Apache2"))
        .file("a.scm", NOTICE)
        .file("b.scm", NOTICE);
    assertThat(errors(".")).containsOnlyOnce("REUSE.toml:5:35: 'Apache2'").contains("1 repeat ");
    assertThat(report(".").at("/files/1/problems/0/from").asText()).isEqualTo("REUSE.toml");
  }

  @Test
  void usualEncodingsAreReadThoughReuseRefusesThem() throws IOException {
    String toml = VERSION + table("*", "closest", "MIT") + "SPDX-FileCopyrightText = 'Zoë'\n";
    box.file("a.scm", "1").file("LICENSES/MIT.txt", "text");
    for (byte[] content :
        List.of(
            ("\ufeff" + toml.replace("\n", "\r\n")).getBytes(UTF_8),
            toml.replace('\n', '\r').getBytes(UTF_16),
            toml.getBytes(ISO_8859_1))) {
      box.file("REUSE.toml", content);
      assertThat(files(".")).containsExactly("a.scm [MIT REUSE.toml:5] [Zoë REUSE.toml:6]");
      assertThat(errors("--reuse", ".")).contains("save it as UTF-8");
    }
  }

  @Test
  void theTomlLibraryLoadsOnlyForSuchAFile() throws IOException {
    box.file("a.scm", HEADER);
    assertThat(box.hashbang("-J-verbose:class", "licenses", ".").out()).doesNotContain("org.tomlj");
    box.file("REUSE.toml", VERSION);
    assertThat(box.hashbang("-J-verbose:class", "licenses", ".").out()).contains("org.tomlj");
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
      box.file(skipped, "text");
    }
    Files.createSymbolicLink(box.folder.resolve("link.scm"), Path.of("a.scm"));
    box.file("empty.scm", "")
        .file(".git/HEAD", "ref: refs/heads/main\n")
        .file(".gitmodules", HEADER + "[submodule \"m\"]\npath = module\n")
        .file("a.scm", HEADER + "(display \"" + TAG + "ISC\")")
        .file("a.html", "<!-- © Ann -->\r\n<!-- " + TAG + "MIT -->\r\n")
        .file("b.c", "|* SPDX-FileCopyrightText: Ann *|\n/* " + TAG + "MIT */")
        .file("c.png", "\0" + TAG + "ISC")
        .file("c.png.license", HEADER);
    assertThat(files("--reuse", "."))
        .containsExactly(
            ".gitmodules [MIT :2] [Copyright 2024 Ann :1]",
            "a.html [MIT :2] [© Ann :1]",
            "a.scm [MIT :2] [Copyright 2024 Ann :1]",
            "b.c [MIT :2] [Ann :1]",
            "c.png [MIT :2] [Copyright 2024 Ann :1]");
    assertThat(box.hashbang("licenses", "--reuse", ".").status()).isZero();
  }

  @Test
  void eachFileNeedsATagAndANoticeThatReuseSees() throws IOException {
    box.file("LICENSES/MIT.txt", "text")
        .file("a.py", "# " + TAG + "MIT\n# REUSE-IgnoreStart\n# Copyright Ann\n# REUSE-IgnoreEnd")
        .file("b.scm", ";; Copyright 2024 Ann " + TAG + "MIT")
        .file("c.scm", HEADER + ";; SPDX-SnippetBegin\n;; " + TAG + "ISC");
    assertThat(errors("--reuse", ".").lines())
        .containsExactly(
            "LICENSES/ISC.txt:1:1: missing: c.scm is under ISC",
            "a.py:1:1: no copyright notice; add an SPDX-FileCopyrightText line",
            "b.scm:1:48: REUSE misses this tag; put it on a line of its own",
            "c.scm:3:1: warning - no SPDX-SnippetEnd closes this snippet");
  }

  @Test
  void theFolderHoldsExactlyTheTextsInUse() throws IOException {
    String expression = "MIT AND Apache-2.0 WITH LLVM-exception AND MPL-1.1+ AND LicenseRef-a";
    box.file("a.scm", NOTICE + ";; " + TAG + expression + " AND isc AND eCos-2.0");
    for (String name :
        "MIT.md sub/MIT.txt Apache-2.0 MPL-1.1.txt ISC.txt eCos-2.0.txt notes.txt .x"
            .split(" ", -1)) {
      box.file("LICENSES/" + name, "text");
    }
    assertThat(report("--reuse", ".").get("problems"))
        .map(
            each -> each.get("path").asText() + " " + each.get("message").asText().split(":", 2)[0])
        .containsExactly(
            "LICENSES/Apache-2.0 no extension",
            "LICENSES/ISC.txt unused",
            "LICENSES/eCos-2.0.txt deprecated",
            "LICENSES/notes.txt bad name",
            "LICENSES/notes.txt unused",
            "LICENSES/sub/MIT.txt LICENSES/MIT.md is the text of MIT already",
            "LICENSES/LLVM-exception.txt missing",
            "LICENSES/LicenseRef-a.txt missing",
            "LICENSES/isc.txt missing");
    assertThat(errors("--reuse", "a.scm")).contains("missing").doesNotContain("unused");
    assertThat(errors("--reuse", "--exclude=x", ".")).contains("missing").doesNotContain("unused");
  }

  @Test
  void aFixAddsTheTextsThatItsDryRunShows() throws IOException {
    box.file("a.scm", NOTICE + ";; This file is released under the MIT license.\n")
        .file("b.scm", NOTICE);
    Sandbox.Result dry =
        box.hashbang("licenses", "--reuse", "--fix", "--license=ISC", "--dry-run", ".");
    assertThat(dry.out()).contains("LICENSES/MIT.txt", "LICENSES/ISC.txt").doesNotContain("To fix");
    assertThat(box.folder.resolve("LICENSES")).doesNotExist();

    assertThat(box.hashbang("licenses", "--reuse", "--fix", "--license=ISC", ".").clean())
        .contains("2 files, 2 licensed, 0 errors");
    assertThat(box.folder.resolve("LICENSES/MIT.txt")).content().contains("Permission is hereby");
    box.hashbang("licenses", "--reuse", ".").clean();
  }

  @Test
  void aFixLeavesAnnotatedFilesAlone() throws IOException {
    box.file(
            "REUSE.toml",
            VERSION
                + table("a.scm", "closest", "ISC")
                + "SPDX-FileCopyrightText = 'Bo'\n"
                + "[[annotations]]\npath = 'b.scm'\nprecedence = 'override'\n")
        .file("a.scm", "1")
        .file("b.scm", "2");
    assertThat(errors("--fix", "--license=MIT", "--copyright=Ann", "."))
        .startsWith("b.scm:1:1: no licence in the REUSE.toml table");
    assertThat(box.shell("cat a.scm b.scm").clean()).isEqualTo("12");
  }

  private static String table(String path, String precedence, String licence) {
    return String.format(
        "[[annotations]]\npath = '%s'\nprecedence = '%s'\nSPDX-License-Identifier = '%s'\n",
        path, precedence, licence);
  }

  private Sandbox.Result licenses(String... args) throws IOException {
    return box.hashbang(
        Stream.concat(Stream.of("licenses"), Stream.of(args)).toArray(String[]::new));
  }

  private String errors(String... args) throws IOException {
    Sandbox.Result result = licenses(args);
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    return result.err();
  }

  private JsonNode report(String... args) throws IOException {
    String[] all = Stream.concat(Stream.of("--json"), Stream.of(args)).toArray(String[]::new);
    return new ObjectMapper().readTree(licenses(all).out());
  }

  /** Each file's path, licences and notices. */
  private List<String> files(String... args) throws IOException {
    return report(args)
        .get("files")
        .valueStream()
        .map(
            file ->
                file.get("path").asText()
                    + " "
                    + located(file.get("licenses"), "expression")
                    + " "
                    + located(file.get("copyrights"), "text"))
        .toList();
  }

  private static List<String> located(JsonNode entries, String field) {
    return entries
        .valueStream()
        .map(e -> e.get(field).asText() + " " + e.path("from").asText() + ":" + e.get("line"))
        .toList();
  }
}
