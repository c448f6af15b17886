package hashbang.tests;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spdx.jacksonstore.MultiFormatStore;
import org.spdx.library.SpdxModelFactory;
import org.spdx.library.model.v2.SpdxDocument;
import org.spdx.library.model.v2.SpdxFile;
import org.spdx.storage.simple.InMemSpdxStore;

class LicensesIT extends SandboxTest {
  private static final String TAG = "SPDX-License-Identifier: ";
  private static final String NOTICE = ";; Copyright 2024 Ann Example\n";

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
      box.file((char) ('a' + i) + ".scm", FILES[i][0]);
    }
    JsonNode report = report();
    assertThat(report.get("files"))
        .map(LicensesIT::described)
        .isEqualTo(Stream.of(FILES).map(file -> file[1]).toList());
    assertThat(report.get("summary"))
        .hasToString("{\"files\":11,\"licensed\":9,\"errors\":4,\"warnings\":5}");
  }

  @Test
  void aSidecarSpeaksInPlaceOfItsFile() throws IOException {
    box.file("a.scm", ";; " + TAG + "ISC")
        .file("a.scm.license", ("\ufeff© \"Zoë\r\n\r\n" + TAG + "MIT\r\n").getBytes(UTF_16LE));
    JsonNode file = report().get("files").get(0);
    assertThat(described(file) + " " + file.get("sidecar").asText())
        .isEqualTo("[MIT@3] [© \"Zoë@1] [] a.scm.license");
  }

  @Test
  void suggestsTheNearestId() throws IOException {
    box.file("a.scm", NOTICE + "; " + TAG + "Apache2 OR GPLv3 OR BSD3 OR MTI OR LLVM-exception");
    assertThat(box.hashbang("licenses", ".").err())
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
      box.file(i++ + ".scm", NOTICE + "; " + TAG + expression);
    }
    assertThat(
            report(
                    "--allow",
                    "MIT,isc,LGPL-2.1-only",
                    "--allow=Apache-2.0 WITH LLVM-exception,GPL-2.0-or-later")
                .get("files"))
        .map(file -> !file.get("problems").toString().contains("not allowed"))
        .containsExactlyElementsOf(allowed.values());
    assertThat(box.hashbang("licenses", "--allow", "Apache2", ".").refusal())
        .contains("--allow", "Apache-2.0");
  }

  @Test
  void spdxsOwnLibraryAcceptsTheDocument() throws Exception {
    box.file("a.scm", NOTICE + "; " + TAG + "mit OR (Apache-2.0 WITH LLVM-exception AND MPL-1.1+)")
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
          .containsExactlyInAnyOrder(3, 1, 4);
    }
    assertThat(json)
        .contains("356a192b7913b04c54574d18c28d46e6395428ab")
        .isEqualTo(box.hashbang("licenses", "--spdx", ".").out());
  }

  private JsonNode report(String... options) throws IOException {
    return new ObjectMapper()
        .readTree(
            box.hashbang(
                    Stream.concat(Stream.of("licenses", "--json", "."), Stream.of(options))
                        .toArray(String[]::new))
                .out());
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
