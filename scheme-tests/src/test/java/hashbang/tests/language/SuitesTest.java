package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import hashbang.tests.fixtures.Embedded;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.ImportFromLibrary;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Reports each result of each SRFI 64 suite as a test. */
class SuitesTest {
  @TestFactory
  List<DynamicNode> suites() throws IOException {
    List<DynamicNode> suites = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("src/test/scheme").toAbsolutePath(), "*-test.scm")) {
      for (Path suite : files) {
        Embedded kawa = new Embedded(suite.getParent());
        List<String> results =
            kawa.run(SuitesTest::findLibrariesBesideTheSuite, kawa.script(suite.toString()))
                .clean()
                .lines()
                .toList();
        assertThat(results)
            .hasSize(Files.readString(suite).split("\\(test-(equal|assert) ", -1).length - 1);
        suites.add(
            DynamicContainer.dynamicContainer(
                suite.getFileName().toString(),
                results.stream()
                    .map(
                        line ->
                            dynamicTest(
                                line.split("\t")[1],
                                () -> assertThat(line).startsWith("pass\t")))));
      }
    }
    assertThat(suites).isNotEmpty();
    return suites;
  }

  /**
   * Only the command acts on a manifest, so this does what the suites' {@code import-path} asks.
   */
  private static boolean findLibrariesBesideTheSuite() {
    ImportFromLibrary.searchPath.set(List.of("./*.sld"));
    return true;
  }

  @AfterEach
  void restoreTheImportPath() {
    ImportFromLibrary.searchPath.remove();
  }
}
