package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Reports each result of each SRFI 64 suite as a test. */
class SuitesIT extends SandboxFixture {
  @TestFactory
  List<DynamicNode> suites() throws IOException {
    List<DynamicNode> suites = new ArrayList<>();
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("src/test/scheme").toAbsolutePath(), "*-test.scm")) {
      for (Path suite : files) {
        List<String> results = box.hashbang(suite.toString()).clean().lines().toList();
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
}
