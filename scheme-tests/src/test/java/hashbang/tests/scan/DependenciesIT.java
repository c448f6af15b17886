package hashbang.tests.scan;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.cyclonedx.Version;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.parsers.JsonParser;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.spdx.jacksonstore.MultiFormatStore;
import org.spdx.library.SpdxModelFactory;
import org.spdx.storage.simple.InMemSpdxStore;

/** The way from a manifest to a report, to each document and to an exported jar. */
class DependenciesIT extends RepositoryFixture {
  @BeforeEach
  void publish() throws Exception {
    repository.publishText("app", "1", under("ASL 2") + needs("deep", "odd:1+a"));
    repository.publishText("deep", "1", under("GPL2 w/ CPE"));
    repository.publishText("odd", "1+a", under("\"Ours\"&#x9b;2J"));
    script("app:1");
    box.file(
        "main.scm.license",
        "SPDX-License-Identifier: MIT OR LicenseRef-Mine\nCopyright 2025 Ann\n");
  }

  @Test
  void onlyTheOptionResolvesAndItNamesWhatPulledAJarIn() throws IOException {
    assertThat(box.hashbang(home(), "-J-Xlog:class+load", "licenses", "main.scm").clean())
        .contains("were not checked")
        .doesNotContain("IsolatedResolver", "org.eclipse.aether");
    assertThat(check("--offline").err()).contains("main.scm:2:1: can't get test:app:1");
    assertThat(repository.requests).hasValue(0);
    Sandbox.Result result = check("--allow", "MIT,Apache-2.0");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("Apache-2.0: 1 jar\n  test:app:1\n");
    assertThat(result.err())
        .contains(
            "main.scm:2:1: test:deep:1, which test:app:1 pulls in, is under GPL-2.0-only WITH Classpath-exception-2.0",
            "its POM says '\"Ours\"\\x9b;2J'; find it out, and add --assume test:odd=EXPR");
  }

  @Test
  void cycloneDxAndSpdxAcceptTheDocuments() throws Exception {
    String cycloneDx = check("--cyclonedx").out();
    Bom bom = validBom(cycloneDx.getBytes(UTF_8));
    assertThat(bom.getComponents())
        .map(Component::getPurl)
        .containsExactly(
            null, "pkg:maven/test/app@1", "pkg:maven/test/deep@1", "pkg:maven/test/odd@1%2Ba");
    assertThat(bom.getDependencies().get(1).getDependencies()).hasSize(2);
    assertThat(check("--cyclonedx", "--offline").out()).isEqualTo(cycloneDx);

    String spdx = check("--spdx", "--assume", "test:odd=LicenseRef-Ours AND (ISC OR MIT)").out();
    SpdxModelFactory.init();
    try (MultiFormatStore store =
        new MultiFormatStore(new InMemSpdxStore(), MultiFormatStore.Format.JSON)) {
      assertThat(store.deSerialize(new ByteArrayInputStream(spdx.getBytes(UTF_8)), false).verify())
          .isEmpty();
    }
    assertThat(spdx.split("DEPENDS_ON", -1)).hasSize(4);
    assertThat(spdx).contains("\"licenseConcluded\" : \"LicenseRef-Ours AND (ISC OR MIT)\"");
  }

  @Test
  void anExportedJarHoldsItsSbomAndTheTextsThatItsLibrariesLack() throws Exception {
    assertThat(run("--export", "a.jar").status()).isZero();
    try (ZipFile jar = new ZipFile(box.folder.resolve("a.jar").toFile())) {
      byte[] sbom =
          jar.getInputStream(jar.getEntry("META-INF/sbom/application.cdx.json")).readAllBytes();
      assertThat(new String(sbom, UTF_8)).doesNotContain(box.folder.toString());
      Bom bom = validBom(sbom);
      assertThat(bom.getComponents())
          .map(Component::getName)
          .containsExactly("main.scm", "kawa", "hashbang", "app", "deep", "odd");
      assertThat(kawa.Version.getVersion())
          .startsWith(bom.getComponents().get(1).getVersion() + " ");
      assertThat(
              jar.stream()
                  .map(Object::toString)
                  .filter(name -> name.matches("META-INF/licenses/.*\\.txt")))
          .containsExactly(
              "META-INF/licenses/app-1/Apache-2.0.txt",
              "META-INF/licenses/deep-1/Classpath-exception-2.0.txt",
              "META-INF/licenses/deep-1/GPL-2.0-only.txt");
    }
  }

  private Sandbox.Result check(String... options) throws IOException {
    return box.hashbang(
        Stream.concat(
                Stream.of(home(), "licenses", "--dependencies", "main.scm"), Stream.of(options))
            .toArray(String[]::new));
  }

  private static Bom validBom(byte[] json) throws Exception {
    assertThat(new JsonParser().validate(json, Version.VERSION_16)).isEmpty();
    return new JsonParser().parse(json);
  }

  private static String under(String name) {
    return "<licenses><license><name>" + name + "</name></license></licenses>";
  }
}
