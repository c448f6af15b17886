package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hashbang.cli.scan.ScanCommandFixture;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jars of {@code class-path:}, which need no repository, and the documents. */
class DependencyCheckTest extends ScanCommandFixture {
  private static final String HEADER = ";; SPDX-License-Identifier: MIT\n;; Copyright 2025 Ann\n";
  private static final String ISC = "This software is released under the ISC license.";
  private static final String MANIFEST = "META-INF/MANIFEST.MF";

  @BeforeEach
  void writeScript() throws IOException {
    file("a.scm", HEADER + "#! class-path: lib/x.jar\n(exit 1)\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "META-INF/LICENSE.txt|" + ISC + "|ISC",
        "COPYING|" + ISC + "|ISC",
        "org/borrowed/LICENSE|" + ISC + "|",
        "LICENSE|" + ISC + " Not for commercial use.|",
        MANIFEST + "|Bundle-License: Apache License, Version 2.0|Apache-2.0",
        MANIFEST
            + "|Bundle-License: \"BSD\";link=\"https://spdx.org/licenses/BSD-2-Clause\",MIT|BSD-2-Clause OR MIT",
        MANIFEST + "|Bundle-License: <<EXTERNAL>>|",
        MANIFEST + "|Bundle-License: MIT, non-commercial use only|",
        MANIFEST + "|Bundle-License: Apache-2.0;GPL-3.0-only|",
        MANIFEST + "|Bundle-License: MIT; link = https://gnu.org/licenses/gpl-3.0|",
        MANIFEST + "|Bundle-License: LGPL, version 2.1, or later|LGPL-2.1-or-later",
        MANIFEST
            + "|Bundle-License: https://spdx.org/licenses/ISC,https://spdx.org/licenses/MIT|ISC OR MIT",
        "META-INF/LICENSE-asm.txt|" + ISC + "|",
      })
  void readsWhatAJarSays(String entry, String text, String expression) throws IOException {
    jar("x", entry, text + "\n");
    JsonNode jar = report("--dependencies", ".").at("/dependencies/0");
    assertThat(jar.get("expression").textValue()).isEqualTo(expression);
    assertThat(jar.get("from").textValue()).isEqualTo(expression == null ? null : "jar");
    assertThat(jar.get("path").textValue()).isEqualTo("lib/x.jar");
    assertThat(jar.get("coordinates").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"ISC, '', ISC", "MIT, '', ", "MIT, ISC OR MIT, ISC OR MIT", "ISC, Zlib, "})
  void itsFilesAndItsHeaderMustAgree(String other, String header, String expression)
      throws IOException {
    jar(
        "x",
        "LICENSE",
        ISC,
        "COPYING",
        ISC.replace("ISC", other),
        MANIFEST,
        "Bundle-License: " + header + "\n");
    assertThat(report("--dependencies", ".").at("/dependencies/0/expression").textValue())
        .isEqualTo(expression);
  }

  @Test
  void readsTheManifestThatARunWould() throws IOException {
    jar("x", "LICENSE", ISC);
    file(
        "a.scm",
        "#!/bin/sh\nexec hashbang --script2 \"$0\"\n" + HEADER + "#! class-path: lib/x.jar\n");
    assertThat(licenses("--dependencies", ".").clean()).contains("ISC: 1 jar");
    input = HEADER + "1\n#! dependencies: a:b:1\n";
    assertThat(licenses("--dependencies", "-").err())
        .contains("-:4:1: warning - this manifest is ignored");
  }

  @Test
  void aMissingJarFailsOnlyAPolicy() {
    assertThat(licenses("--dependencies", ".").status()).isZero();
    assertThat(licenses("--dependencies", "--allow", "MIT", ".").err())
        .contains("a.scm:3:1: --allow can't be checked without lib/x.jar");
  }

  @Test
  void coordinatesAreNoProse() throws IOException {
    file("a.scm", ";; Copyright 2025 Ann\n#! dependencies: com.example:gpl:2.0\n");
    assertThat(report(".").at("/files/0/detected")).isEmpty();
  }

  @Test
  void aHugeOrDamagedLicenceFileDrawsAWarning() throws IOException {
    jar("x", "LICENSE", ISC + " ".repeat(2 << 20));
    assertThat(licenses("--dependencies", ".").err())
        .contains("a.scm:3:1: warning - can't read the licence in lib/x.jar: LICENSE is over 1 MB");
    file("lib/x.jar", zip("LICENSE", ISC).replace("ISC", "MIT").getBytes(ISO_8859_1));
    assertThat(licenses("--dependencies", ".").err()).contains("LICENSE is damaged");
  }

  @Test
  void followsAJarsOwnClassPathAndJudgesEachJar() throws IOException {
    jar("x", "LICENSE", ISC, MANIFEST, "Class-Path: y.jar\n");
    jar("y", "y.txt", "");
    Result lenient = licenses("--dependencies", ".");
    assertThat(lenient.status()).isZero();
    assertThat(lenient.out())
        .contains(
            "ISC: 1 jar\n  lib/x.jar", "an unknown licence: 1 jar", "2 jars, 0 errors, 1 warning");
    Result strict = licenses("--dependencies", "--allow", "MIT", ".");
    assertThat(strict.status()).isEqualTo(1);
    assertThat(strict.err())
        .contains(
            "a.scm:3:1: lib/x.jar is under ISC",
            "a.scm:3:1: the licence of lib/y.jar is unknown",
            "--assume lib/y.jar=EXPR");
    assertThat(
            licenses("--dependencies", "--allow", "MIT,ISC", "--assume", "./lib/y.jar=mit", ".")
                .clean())
        .contains("MIT (assumed): 1 jar");
  }

  @Test
  void saysWhatItDidNotCheckOrUse() throws IOException {
    jar("x", "LICENSE", ISC);
    file("b.scm", "#!---\ndependencies: a:b:1\n---\n").file("b.scm.license", HEADER);
    assertThat(licenses(".").clean()).contains("The jars of 2 scripts were not checked");
    assertThat(report(".").has("dependencies")).isFalse();
    assertThat(licenses("--dependencies", "--assume", "a:b=MIT", "a.scm").err())
        .contains("--assume names a:b, which is not among the jars");
  }

  @Test
  void aMalformedManifestIsAnErrorAtItsLine() throws IOException {
    file("a.scm", HEADER + "#! dependencies: nonsense\n");
    JsonNode problem = report("--dependencies", ".").at("/files/0/problems/0");
    assertThat(problem.toString()).contains("\"error\",\"line\":3", "is not Maven coordinates");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--assume a:b=MIT|--assume needs --dependencies",
        "--dependencies --assume b=MIT|is not GROUP:ARTIFACT=EXPR",
        "--dependencies --assume a:b=Apache2|the nearest is Apache-2.0",
        "--dependencies --assume a:b=MIT --assume a:b=ISC|a:b is given two licences",
        "--sarif --cyclonedx|choose one of --cyclonedx and --sarif",
      })
  void refusesAWrongCall(String options, String message) {
    assertThat(licenses((options + " .").split(" ")).refusal()).contains(message);
  }

  @Test
  void sarifHasARuleAPlaceAndPlainTextForEachProblem() throws IOException {
    file("é #.scm", ";; Copyright 2025 Ann\n;; SPDX-License-Identifier: Apache2\n");
    file("a.scm", HEADER + "#! dependencies: \"[{0}](x)\"\n");
    JsonNode run = document("--sarif", "--dependencies", ".").at("/runs/0");
    assertThat(run.at("/tool/driver/rules").findValuesAsText("id"))
        .containsExactly("unknown-id", "unresolved-manifest");
    assertThat(
            document("--sarif", "none")
                .at("/runs/0/invocations/0/executionSuccessful")
                .asBoolean(true))
        .isFalse();
    assertThat(run.at("/results/0/message/text").asText()).startsWith("'\\[{{0}}\\](x)' is not");
    assertThat(run.at("/results/1/locations/0/physicalLocation"))
        .hasToString(
            "{\"artifactLocation\":{\"uri\":\"%C3%A9%20%23.scm\"},\"region\":{\"startLine\":2,\"startColumn\":29}}");
  }

  @Test
  void spdxNamesFilesFromTheirRootAndHoldsTheProjectsOwnLicences() throws IOException {
    file("p/src/a.scm", ";; SPDX-License-Identifier: LicenseRef-Mine\n")
        .file("p/LICENSES/LicenseRef-Mine.txt", "Frag Zoë.".getBytes(UTF_16))
        .file("q/src/a.scm", HEADER);
    JsonNode one = document("--spdx", folder + "/p");
    assertThat(one.findValuesAsText("fileName")).containsExactly("./src/a.scm");
    assertThat(one.findValuesAsText("extractedText")).containsExactly("Frag Zoë.");
    assertThat(document("--spdx", "p")).isEqualTo(one);
    assertThat(document("--spdx", "p", "q").findValuesAsText("fileName"))
        .containsExactly("./p/src/a.scm", "./q/src/a.scm");
  }

  private JsonNode document(String... args) throws IOException {
    return new ObjectMapper().readTree(licenses(args).out());
  }

  private void jar(String name, String... namesAndTexts) throws IOException {
    file("lib/" + name + ".jar", zip(namesAndTexts).getBytes(ISO_8859_1));
  }

  /** The texts are not compressed, so that a test can damage them. */
  private static String zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(ISO_8859_1));
      }
    }
    return bytes.toString(ISO_8859_1);
  }
}
