package hashbang.runner.export;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.CompilerFixture;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two libraries, both named {@code lib.jar}, become one jar. */
class JarContentsTest extends CompilerFixture {
  private static final String MANIFEST = "META-INF/MANIFEST.MF";
  private static final String NINE = "META-INF/versions/9/";

  private final JarContents contents = new JarContents(machine.messages());

  /** Each ¶ is a line break. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          META-INF/services/p.Service | a | b | a¶b
          META-INF/spring.factories | key=a | key=b | key=a,b¶
          reference.conf | x=a | x=b | x=b¶x=a
          same.txt | a | a | a
          p/C.class | a | b | a
          """)
  void twoFilesOfOneNameBecomeOne(String name, String first, String second, String both)
      throws IOException {
    assertThat(merge(Map.of(name, first), Map.of(name, second)))
        .isEqualTo(Map.of(name, both.replace('¶', '\n')));
    assertThat(messages).isEmpty();
  }

  @Test
  void theCountsOfLog4jsIndexesAreAdded() throws IOException {
    String name = "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";
    assertThat(merge(Map.of(name, "\0\0\0\1a"), Map.of(name, "\0\0\0\1b")))
        .containsEntry(name, "\0\0\0\2ab");
    assertThat(messages).isEmpty();
  }

  @Test
  void ofOtherFilesTheFirstIsKeptWithAWarning() throws IOException {
    assertThat(merge(Map.of("clash.txt", "a"), Map.of("clash.txt", "b")))
        .containsEntry("clash.txt", "a");
    assertThat(messages)
        .containsExactly(
            "hashbang: warning: lib and lib~2 differ in clash.txt; the jar has only what is in lib");
  }

  @ParameterizedTest
  @ValueSource(strings = {"module-info.class", "META-INF/A.SF", "META-INF/A.EC"})
  void whatDescribesTheOriginalJarIsDropped(String name) throws IOException {
    Map<String, String> signed = Map.of(name, "a", "META-INF/B.SF", "");
    assertThat(merge(signed, signed)).isEmpty();
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"META-INF/COPYING.md", "META-INF/DEPENDENCIES.md", "p/about.html"})
  void eachLibrarysCopyOfANoticeIsKept(String name) throws IOException {
    assertThat(merge(Map.of(name, "a"), Map.of(name, "b")))
        .containsEntry("META-INF/licenses/lib/" + name, "a")
        .containsEntry("META-INF/licenses/lib~2/" + name, "b");
  }

  @Test
  void licencesAreKeptApart() throws IOException {
    String licence = "META-INF/LICENSE.txt";
    assertThat(merge(Map.of(licence, "a", "NOTICE", "a"), Map.of(licence, "b", "NOTICE", "b")))
        .containsEntry("META-INF/licenses/lib/" + licence, "a")
        .containsEntry("META-INF/licenses/lib~2/" + licence, "b")
        .containsEntry("META-INF/licenses/lib~2/NOTICE", "b")
        .doesNotContainKey(licence);
    assertThat(messages).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "META-INF/license-keys.properties",
        "META-INF/notices.json",
        "META-INF/licenses/index.txt",
        "META-INF/services/p.License",
        "META-INF/key.rsa",
        "META-INF/sig-config.properties",
        "empty/"
      })
  void dataThatIsEmptyOrNamedLikeALicenceOrSignatureStaysInPlace(String name) throws IOException {
    assertThat(merge(Map.of(name, "a"), Map.of("other", "")))
        .containsEntry(name, name.endsWith("/") ? "" : "a");
  }

  @Test
  void eachPackageKeepsItsVersion() throws IOException {
    merge(
        Map.of(MANIFEST, "Implementation-Version: 1\n", "a/C.class", ""),
        Map.of(MANIFEST, "Implementation-Version: 2\n", "b/C.class", ""));
    assertThat(contents.manifest.getAttributes("a/").getValue("Implementation-Version"))
        .isEqualTo("1");
    assertThat(contents.manifest.getAttributes("b/").getValue("Implementation-Version"))
        .isEqualTo("2");
  }

  @Test
  void versionsInAPlainJarAreOrdinaryFiles() throws IOException {
    assertThat(merge(Map.of(NINE + "x", "a"), Map.of("x", "b")))
        .isEqualTo(Map.of(NINE + "x", "a", "x", "b"));
    assertThat(contents.manifest.getMainAttributes().getValue("Multi-Release")).isNull();
    assertThat(messages).isEmpty();
  }

  @Test
  void besideAMultiReleaseJarTheyAreLeftOutWithAWarning() throws IOException {
    assertThat(
            merge(
                Map.of(NINE + "x", "a"),
                Map.of(MANIFEST, "Multi-Release: true\n", NINE + "y", "b")))
        .isEqualTo(Map.of(NINE + "y", "b"));
    assertThat(contents.manifest.getMainAttributes().getValue("Multi-Release")).isEqualTo("true");
    assertThat(messages).singleElement().asString().contains("lacks " + NINE + "x of lib:");
  }

  private Map<String, String> merge(Map<String, String> first, Map<String, String> second)
      throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (OpenLibrary a = open(jar("a/lib.jar", first));
        OpenLibrary b = open(jar("b/lib.jar", second))) {
      contents.addAll(List.of(a, b));
      for (Map.Entry<String, EntryContent> entry : contents.entries.entrySet()) {
        texts.put(entry.getKey(), new String(entry.getValue().read(), ISO_8859_1));
      }
    }
    return texts;
  }

  private static OpenLibrary open(File jar) throws IOException {
    return new OpenLibrary(jar, path -> true);
  }
}
