package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hashbang.cli.scan.ScanCommandFixture;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LicensesCommandTest extends ScanCommandFixture {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann Example\n";

  private static final String STATES_MIT = ";; This file is released under the MIT license.\n";
  private static final String OWN_TERMS =
      ";; Permission to use, copy and modify this software is granted for\n"
          + ";; noncommercial purposes only, provided that this notice is kept.\n";

  /** A file, and its licences, notices and problems. */
  private static final String[][] FILES = {
    {
      "#! SPDX-FileCopyrightText: 2024 Ann\n#! " + TAG + "MIT OR isc\n",
      "[MIT OR isc@2] [2024 Ann@1] []"
    },
    {";;; © Ann   ;;;\r(f) ; " + TAG + "MIT ;;;\r", "[MIT@2] [© Ann@1] []"},
    {"#| a\n * Copyright (c) Ann\n " + TAG + "Zlib |#", "[Zlib@3] [Copyright (c) Ann@2] []"},
    {"#!/bin/sh\nexec guile \"$0\"\n# " + TAG + "MIT\n!#\n", "[MIT@3] [] [warning 1:1]"},
    {
      "(f \"\n;; " + TAG + "ISC\" #!```\n;; " + TAG + "ISC\n``` |\n; Copyright 2020|)",
      "[] [] [error 1:1, warning 1:1]"
    },
    {
      ";; keep the above copyright notice\n;; (f \"" + TAG + "ISC\")\n;; " + TAG + "MIT",
      "[MIT@3] [] [warning 1:1]"
    },
    {
      NOTICE + "#! REUSE-IgnoreStart\n;; " + TAG + "ISC\n;; REUSE-IgnoreEnd\n;; " + TAG + "MIT",
      "[MIT@5] [Copyright 2024 Ann Example@1] []"
    },
    {NOTICE + "#!  " + TAG + "ISC OR", "[] [Copyright 2024 Ann Example@1] [error 2:36]"},
    {
      NOTICE + "#! " + TAG + "(MIT OR\n Nope)",
      "[(MIT OR\n Nope)@2] [Copyright 2024 Ann Example@1] [error 3:2]"
    },
    {
      NOTICE + "; " + TAG + "GPL-2.0+ WITH nope",
      "[GPL-2.0+ WITH nope@2] [Copyright 2024 Ann Example@1] [warning 2:28, error 2:42]"
    },
    {
      NOTICE + "#! (\n#! " + TAG + "DocumentRef-d:LicenseRef-x",
      "[DocumentRef-d:LicenseRef-x@3] [Copyright 2024 Ann Example@1] [warning 2:1]"
    },
  };

  @Test
  void findsLicencesNoticesAndProblems() throws IOException {
    for (int i = 0; i < FILES.length; i++) {
      file((char) ('a' + i) + ".scm", FILES[i][0]);
    }
    JsonNode report = report(".");
    assertThat(report.get("files"))
        .map(LicensesCommandTest::described)
        .isEqualTo(Stream.of(FILES).map(file -> file[1]).toList());
    assertThat(report.get("summary"))
        .hasToString("{\"files\":11,\"licensed\":9,\"errors\":4,\"warnings\":5}");
  }

  @Test
  void aSidecarSpeaksInPlaceOfItsFile() throws IOException {
    file("a.scm", ";; " + TAG + "ISC")
        .file("a.scm.license", ("\ufeff© \"Zoë\r\n\r\n" + TAG + "MIT\r\n").getBytes(UTF_16LE));
    JsonNode file = report(".").get("files").get(0);
    assertThat(described(file) + " " + file.get("sidecar").asText())
        .isEqualTo("[MIT@3] [© \"Zoë@1] [] a.scm.license");
  }

  @Test
  void suggestsTheNearestId() throws IOException {
    file("a.scm", NOTICE + "; " + TAG + "Apache2 OR GPLv3 OR BSD3 OR MTI OR LLVM-exception");
    assertThat(licenses(".").err())
        .containsSubsequence(
            "is Apache-2.0", "is GPL-3.0-only", "is BSD-3-Clause", "is MIT", "after WITH");
  }

  @Test
  void allowIsEvaluatedOnTheTree() throws IOException {
    Map<String, Boolean> allowed =
        new TreeMap<>(
            Map.of(
                "GPL-3.0-only OR MIT",
                true,
                "GPL-3.0-only AND MIT",
                false,
                "MIT OR Zlib AND 0BSD",
                true,
                "(MIT OR Zlib) AND 0BSD",
                false,
                "mit AND (Zlib OR ISC)",
                true,
                "Apache-2.0 WITH LLVM-exception",
                true,
                "Apache-2.0",
                false,
                "LGPL-2.1-or-later",
                true,
                "GPL-2.0-only",
                false,
                "GPL-2.0+ WITH Classpath-exception-2.0",
                true));
    int i = 0;
    for (String expression : allowed.keySet()) {
      file(i++ + ".scm", NOTICE + "; " + TAG + expression);
    }
    assertThat(
            report(
                    ".",
                    "--allow",
                    "MIT,isc,LGPL-2.1-only",
                    "--allow=Apache-2.0 WITH LLVM-exception,GPL-2.0-or-later")
                .get("files"))
        .map(file -> !file.get("problems").toString().contains("not allowed"))
        .containsExactlyElementsOf(allowed.values());
    assertThat(licenses("--allow", "Apache2", ".").refusal()).contains("--allow", "Apache-2.0");
  }

  @Test
  void theDocumentListsDetectedLicencesAndAdditions() throws IOException {
    file("a.scm", NOTICE + STATES_MIT)
        .file(
            "b.scm", "; " + TAG + "ISC with AdditionRef-x or 0BSD WITH DocumentRef-d:AdditionRef-y")
        .file("c.scm", NOTICE + OWN_TERMS);
    String json = licenses("--spdx", ".").out();
    assertThat(new ObjectMapper().readTree(json).get("files"))
        .map(file -> each(file.get("licenseInfoInFiles"), JsonNode::asText))
        .containsExactly(
            List.of("MIT"),
            List.of(
                "LicenseRef-ISC-WITH-AdditionRef-x",
                "LicenseRef-0BSD-WITH-DocumentRef-d-AdditionRef-y"),
            List.of("NOASSERTION"));
  }

  @Test
  void theDocumentIsDatedBySourceDateEpoch() {
    variables.put("SOURCE_DATE_EPOCH", "86400");
    assertThat(licenses("--spdx", "-").out()).contains("\"created\" : \"1970-01-02T00:00:00Z\"");
  }

  @Test
  void proseAloneIsAnErrorThatSaysWhatItStates() throws IOException {
    file("a.scm", NOTICE + STATES_MIT).file("b.scm", NOTICE + OWN_TERMS);
    assertThat(report(".").get("files"))
        .map(file -> file.get("detected").toString())
        .containsExactly(
            "[{\"kind\":\"license\",\"expression\":\"MIT\",\"line\":2,\"endLine\":2}]",
            "[{\"kind\":\"custom\",\"expression\":null,\"line\":2,\"endLine\":3}]");
    Result result = licenses(".");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err())
        .contains(
            "a.scm:1:1: no licence tag, though it states MIT",
            "b.scm:1:1: no licence tag, though it states terms of its own");
    assertThat(result.out())
        .contains("MIT (detected): 1 file\n  a.scm", "terms of its own: 1 file\n  b.scm");
  }

  @Test
  void proseThatTheTagsDoNotNameIsAWarning() throws IOException {
    file("a.scm", NOTICE + STATES_MIT + "; " + TAG + "ISC")
        .file("b.scm", NOTICE + STATES_MIT + "; " + TAG + "ISC OR mit");
    Result result = licenses(".");
    assertThat(result.status()).isZero();
    assertThat(result.err())
        .isEqualTo("a.scm:2:1: warning - this states MIT, but the tags say ISC\n");
  }

  @Test
  void anAcceptedLicenceCountsAsATagAndCustomTermsFailAllow() throws IOException {
    file("a.scm", NOTICE + STATES_MIT).file("b.scm", NOTICE + OWN_TERMS + "; " + TAG + "MIT");
    assertThat(licenses("--accept-detected", ".").clean()).contains("2 files, 2 licensed");
    licenses("--accept-detected", "--allow=MIT", "a.scm").clean();
    licenses("--allow=MIT", "b.scm").clean();
    Result result = licenses("--accept-detected", "--allow=ISC,MIT", ".");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).startsWith("b.scm:2:1: these terms are no listed").hasLineCount(1);
    assertThat(licenses("--accept-detected", "--allow=ISC", "a.scm").err())
        .startsWith("a.scm:2:1: 'MIT' is not allowed");
  }

  @Test
  void aBigTreeFitsOnAScreenAndLosesNothing() throws IOException {
    for (int i = 100; i < 400; i++) {
      file("f" + i + ".scm", NOTICE + (i < 300 ? STATES_MIT : ""));
    }
    file("rare.scm", NOTICE + "; " + TAG + "Apache2");
    Result result = licenses(".");
    assertThat(result.err()).hasLineCount(6).contains("rare.scm:2:", "left out 296 repeats");
    assertThat(result.out().lines())
        .hasSizeLessThan(20)
        .contains("  200  MIT (detected)  f100.scm", "  100  nothing stated  f300.scm")
        .containsSequence(
            "  200 files with a detected licence and no tag:", "    hashbang licenses --fix .");

    Result all = licenses("--all", ".");
    assertThat(all.err()).hasLineCount(301);
    assertThat(all.out().lines().filter(line -> line.endsWith(".scm"))).hasSize(301);
    assertThat(report(".").get("files")).hasSize(301).allMatch(f -> f.get("problems").size() == 1);
  }

  @Test
  void theSummaryNamesTheNearestLicenceFileOfThoseThatStateNothing() throws IOException {
    file("LICENSE", "Released under the zlib license.")
        .file("app/COPYING", "Released under the ISC license.")
        .file("app/src/a.scm", "1")
        .file("app/src/license.scm", "1")
        .file("app/vendor/LICENSE.txt", "Ask Ann.")
        .file("app/vendor/b.scm", "1")
        .file("app/other/.git", "")
        .file("app/other/c.scm", "1");
    assertThat(licenses("app/src", "app/vendor", "app/other/c.scm").out())
        .contains(
            "nothing stated: 1 file\n  app/other/c.scm",
            "nothing stated (app/COPYING states ISC): 2 files",
            "nothing stated (app/vendor/LICENSE.txt states no known licence): 1 file");
  }

  @Test
  void anOddFileHidesNoOtherResult() throws IOException {
    file("binary.scm", "\0\1\2\n;; SPDX-License-Identifier: ISC")
        .file("empty.scm", "")
        .file("good.scm", ";; SPDX-License-Identifier: MIT");
    file("huge.scm", "(a)\n".repeat(10 << 20) + ";; SPDX-License-Identifier: Zlib");
    Result whole = licenses(".");
    assertThat(whole.out())
        .contains("MIT: 1 file", "Zlib: 1 file", "4 files, 2 licensed")
        .doesNotContain("ISC");
  }

  @Test
  void theSuggestedCommandFixesTheSameFiles() throws IOException {
    List<String> folders = List.of("it's $HOME", "-dash", "esc\033[0m");
    for (String folder : folders) {
      file(folder + "/a.scm", NOTICE + STATES_MIT).file(folder + "/b.sld", STATES_MIT);
    }
    String[] args =
        Stream.concat(Stream.of("--exclude", "*.sld", "--"), folders.stream())
            .toArray(String[]::new);
    String command = suggestions(licenses(args)).get(0);
    assertThat(command).startsWith("hashbang licenses ").doesNotContain("\033");
    assertThat(licenses(words(command.substring("hashbang licenses ".length()))).clean())
        .contains("3 files, 3 licensed");
    assertThat(folder.resolve("-dash/b.sld")).hasContent(STATES_MIT);
  }

  @Test
  void noSuggestedCommandRelabelsUnclearTerms() throws IOException {
    file("a.scm", NOTICE).file("b.scm", NOTICE + OWN_TERMS);
    assertThat(suggestions(licenses("a.scm", "./b.scm")))
        .containsExactly("hashbang licenses --fix --license ID a.scm");
  }

  private static List<String> suggestions(Result result) {
    return result.out().lines().filter(line -> line.startsWith("    ")).map(String::strip).toList();
  }

  private static String described(JsonNode file) {
    return each(
            file.get("licenses"),
            found -> found.get("expression").asText() + "@" + found.get("line"))
        + " "
        + each(
            file.get("copyrights"), found -> found.get("text").asText() + "@" + found.get("line"))
        + " "
        + each(
            file.get("problems"),
            found ->
                found.get("severity").asText()
                    + " "
                    + found.get("line")
                    + ":"
                    + found.get("column"));
  }

  private static List<String> each(JsonNode array, Function<JsonNode, String> describe) {
    return array.valueStream().map(describe).toList();
  }
}
