package hashbang.cli.licenses;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import hashbang.cli.scan.ScanCommandFixture;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the command prints and fixes for REUSE.toml and the LICENSES folder. */
class ReuseOptionTest extends ScanCommandFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann\n";
  private static final String VERSION = "version = 1\n";

  @Test
  void theReportSaysWhereAnAnnotationIsWritten() throws IOException {
    file("REUSE.toml", VERSION + table("*", "closest", "ISC") + "SPDX-FileCopyrightText = 'Bo'\n")
        .file("a.scm", "1");
    JsonNode file = report(".").at("/files/0");
    assertThat(file.get("licenses"))
        .hasToString("[{\"expression\":\"ISC\",\"line\":5,\"from\":\"REUSE.toml\"}]");
    assertThat(file.get("copyrights"))
        .hasToString("[{\"text\":\"Bo\",\"line\":6,\"from\":\"REUSE.toml\"}]");
  }

  @Test
  void aFaultyFileIsAnErrorAndStopsAFix() throws IOException {
    file("REUSE.toml", VERSION + "[[annotations]]\npath = a.scm\n").file("a.scm", "1");
    assertThat(errors("--fix", "--license=MIT", ".")).contains("nothing is fixed", "REUSE.toml:3:");
    assertThat(folder.resolve("a.scm")).hasContent("1");
    JsonNode problem = report(".").get("problems").get(0);
    assertThat(problem.get("path").asText() + ":" + problem.get("line")).isEqualTo("REUSE.toml:3");
    file("LICENSES/MIT.txt", "text");
    assertThat(errors("--reuse", ".")).doesNotContain("unused");
  }

  @Test
  void aBadIdIsReportedWhereItIsWritten() throws IOException {
    file("REUSE.toml", VERSION + table("*", "closest", "MIT OR Apache2"))
        .file("a.scm", NOTICE)
        .file("b.scm", NOTICE);
    assertThat(errors(".")).containsOnlyOnce("REUSE.toml:5:35: 'Apache2'").contains("1 repeat ");
    assertThat(report(".").at("/files/1/problems/0/from").asText()).isEqualTo("REUSE.toml");
  }

  @Test
  void theFolderHoldsExactlyTheTextsInUse() throws IOException {
    String expression = "MIT AND Apache-2.0 WITH LLVM-exception AND MPL-1.1+ AND LicenseRef-a";
    file("a.scm", NOTICE + ";; " + TAG + expression + " AND isc AND eCos-2.0");
    for (String name :
        "MIT.md sub/MIT.txt Apache-2.0 MPL-1.1.txt ISC.txt eCos-2.0.txt notes.txt .x"
            .split(" ", -1)) {
      file("LICENSES/" + name, "text");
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
    file("a.scm", NOTICE + ";; This file is released under the MIT license.\n")
        .file("b.scm", NOTICE);
    Result dry = licenses("--reuse", "--fix", "--license=ISC", "--dry-run", ".");
    assertThat(dry.out()).contains("LICENSES/MIT.txt", "LICENSES/ISC.txt").doesNotContain("To fix");
    assertThat(folder.resolve("LICENSES")).doesNotExist();

    assertThat(licenses("--reuse", "--fix", "--license=ISC", ".").clean())
        .contains("2 files, 2 licensed, 0 errors");
    assertThat(folder.resolve("LICENSES/MIT.txt")).content().contains("Permission is hereby");
    licenses("--reuse", ".").clean();
  }

  @Test
  void aFixLeavesAnnotatedFilesAlone() throws IOException {
    file(
            "REUSE.toml",
            VERSION
                + table("a.scm", "closest", "ISC")
                + "SPDX-FileCopyrightText = 'Bo'\n"
                + "[[annotations]]\npath = 'b.scm'\nprecedence = 'override'\n")
        .file("a.scm", "1")
        .file("b.scm", "2");
    assertThat(errors("--fix", "--license=MIT", "--copyright=Ann", "."))
        .startsWith("b.scm:1:1: no licence in the REUSE.toml table");
    assertThat(read("a.scm") + read("b.scm")).isEqualTo("12");
  }

  private static String table(String path, String precedence, String licence) {
    return String.format(
        "[[annotations]]\npath = '%s'\nprecedence = '%s'\nSPDX-License-Identifier = '%s'\n",
        path, precedence, licence);
  }

  private String errors(String... args) {
    Result result = licenses(args);
    assertThat(result.status()).as(result.err()).isEqualTo(1);
    return result.err();
  }
}
