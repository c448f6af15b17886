package hashbang.runner.boot;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.directives.manifest.Manifest;
import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.script.ManifestValue;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestCheckTest extends MachineFixture {
  private static final Set<String> GRANTED =
      Set.of(
          "dependencies g:all:pom:1",
          "boms g:bom:1",
          "exclusions org.x:kept",
          "java-options -Xmx99m");

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          repositories: file:///any → true → true
          dependencies: g:all:pom:1 → true → true
          dependencies: org.x:a:1 → true → true
          dependencies: org.x:a:2 → false → false
          dependencies: "org.x:a:[1,)" → true → true
          dependencies: org.x:a → true → true
          dependencies: org.x:b → false → false
          dependencies: any:copy:3 → true → true
          dependencies: any:copy:4 → false → false
          boms: g:bom:1 → true → true
          boms: g:bom:2 → false → false
          exclusions: org.x:absent → true → true
          exclusions: org.x:kept → true → true
          exclusions: org.x:a → false → false
          exclusions: *:a → false → false
          exclusions: org.x:* → false → false
          class-path: res → true → true
          class-path: ./sub/../res/ → true → true
          class-path: elsewhere/res → false → true
          class-path: other → false → false
          import-path: lib → false → true
          java-options: -Xmx99m → true → true
          java-options: -Xmx77m → false → false
          java-options: -Dfile.separator=/ → true → true
          java-options: -Dfile.separator=x → false → false
          java: 17 → true → true
          java: 99 → false → false
          """)
  void knowsWhatARunAndAJarHave(String line, boolean inRun, boolean inJar) throws IOException {
    ManifestValue value = manifestOf(file("lib.scm", "#! " + line)).values().get(0);
    assertThat(check(false).isMet(value)).as("in a run").isEqualTo(inRun);
    assertThat(check(true).isMet(value)).as("in a jar").isEqualTo(inJar);
  }

  @Test
  void warnsOnlyOfWhatIsUnmet() throws IOException {
    warnOf(
        """
        #! class-path: res other
        #! java: 17
        #! java: 99
        #! java-options: -Dfile.separator=/ -Xmx99m -Xmx77m
        #! exclusions: test:absent org.x:a
        #! boms: test:bom:1
        """);
    assertThat(messages)
        .allMatch(line -> line.endsWith("so name it there"))
        .satisfiesExactly(
            line -> assertThat(line).contains(":1:1: warning - 'other' is not on the class path"),
            line -> assertThat(line).contains(":3:1: warning - this JVM is older than Java 99"),
            line -> assertThat(line).contains(":4:1: warning", "not started with '-Xmx77m'"),
            line -> assertThat(line).contains(":5:1: warning - 'org.x:a' is not excluded"),
            line -> assertThat(line).contains(":6:1: warning", "'test:bom:1' is not imported"));
  }

  @Test
  void aRemarkDrawsOneWarning() throws IOException {
    warnOf("#! dependencies: none");
    assertThat(messages).singleElement().asString().contains(":1:1: warning - 'none' is not Maven");
  }

  private void warnOf(String text) throws IOException {
    String source = file("lib.scm", text);
    List<Manifest.Entry> entries =
        manifestOf(source).values().stream().map(ManifestValue::entry).toList();
    check(false).warnOfUnmet(source, new Manifest(entries, List.of()), machine.messages());
  }

  /** A jar knows only the ends of the paths that its libraries had. */
  private ManifestCheck check(boolean isExported) {
    List<File> classPath =
        Stream.of("res", "copy-3.jar", "/org/x/a/1/a-1.jar", "/org/x/kept/1/kept-1.jar")
            .map(end -> isExported ? new File(end) : new File(folder.toFile(), end))
            .toList();
    return new ManifestCheck(GRANTED, classPath, isExported);
  }
}
