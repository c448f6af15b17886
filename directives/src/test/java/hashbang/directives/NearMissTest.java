package hashbang.directives;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NearMissTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          dependency: org.x:a:1 → dependencies
          deps: g:a:1 g:b:jar:tests:2 ; why → dependencies
          org.x:a:1 org.x:b:2.0-rc1 → dependencies
          requires: org.x:a:1 → dependencies
          Dependencies: junit:junit → dependencies
          DEPS org.x:a:1 → dependencies
          Dependencies: "org.x:a:[1,2)" → dependencies
          dependancy: org.x:a → dependencies
          dependecies:org.x:a:1 → dependencies
          dependencies org.x:a:1 !# → dependencies
          dependencies : org.x:a:1 → dependencies
          dependencies = ["org.x:a:1" "org.x:b:1"] → dependencies
          repository: https://repo.example.org/public → repositories
          repo: file:///srv/jars → repositories
          repository: https://maven.pkg.github.com/x/y → repositories
          repository: https://gitlab.com/api/v4/projects/1/packages/maven → repositories
          repos: https://example.org/x → repositories
          repositores: https://example.org/x → repositories
          repositories https://example.org/x → repositories
          import_path: lib src → import-path
          importPath: "my own lib" ../a b/c → import-path
          import-paths: lib → import-path
          import-path lib → import-path
          import path: ./lib → import-path
          load-path: lib → import-path
          bom: org.x:bom:1 → boms
          exclude: org.x:* → exclusions
          exclusion: org.x:a → exclusions
          classpath: lib/a.jar → class-path
          Class-Path: a.jar b.jar → class-path
          java options: -Xmx1g → java-options
          JAVA_OPTS: -Xmx1g "-Dk=v w" → java-options
          jvm-options: -ea → java-options
          Java: 21 → java
          java-version: 21 → java
          """)
  void warnsOnceAndStaysOrdinary(String text, String key) {
    assertThat(Recognised.of("#! " + text + "\n")).isEqualTo("-");
    assertThat(messages("#! " + text + "\n"))
        .singleElement()
        .asString()
        .startsWith("a.scm:1:4: warning")
        .endsWith("did you mean '" + key + ":'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dependencies are listed in the README",
        "dependencies",
        "Dependencies:",
        "Dependencies: none",
        "Dependencies: srfi-1 srfi:13",
        "dependency injection",
        "main.scm:12:3",
        "requires: Kawa 3",
        "org.x:a:1 is needed",
        "dependency: org.x:a:1 must be on the class path",
        "depends on org.x:a:1",
        "deps: https://example.org:8080/deps",
        "deprecated: org.x:a:1",
        "dependents: org.x:a:1",
        "repository: https://github.com/x/y",
        "Repository: https://github.com/x/maven-tools",
        "repository: https://example.org/me/project",
        "repo: https://git.sr.ht/~me/repo",
        "repository: https://repo.or.cz/x.git",
        "Repositories: https://github.com/x/y https://codeberg.org/x/y",
        "report: https://repo.example.org/",
        "import-path is set by the caller",
        "Import path: unknown",
        "import paths matter",
        "java: is not needed",
        "Java 17",
        "java is fine",
        "Java: 17 and later were tried",
        "exclusions: none",
        "excludes: tests",
        "boms: see the README",
        "BOM: none",
        "java-options: none",
        "classpath: unknown",
        "class-path: don't set it",
        "; deps: org.x:a:1"
      })
  void proseIsQuiet(String text) {
    assertThat(messages("#! " + text + "\n")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java: 21+",
        "java: 1.8",
        "java: >= 21",
        "java: 17 21",
        "boms: org.x:bom",
        "exclusions: org.x:a:1",
        "exclusions: org.x",
        "exclusions: *",
        "class-path: 1.10",
        "java-options: --add-opens a/b=ALL-UNNAMED",
        "java-options: Xmx1g -ea"
      })
  void valuesThatDoNotFitOnlyWarn(String text) {
    assertThat(Recognised.of("#! " + text + "\n")).isEqualTo("-");
    assertThat(messages("#! " + text + "\n"))
        .singleElement()
        .asString()
        .startsWith("a.scm:1:4: warning - this line is ignored: '" + text.split(" ", 2)[0]);
  }

  @Test
  void aSemicolonThatCutsAValueShortWarns() {
    assertThat(Recognised.ofType(Manifest.class, "#! java-options: -Dv=a;b\n").get(0).problems())
        .singleElement()
        .asString()
        .contains("the ';' after '-Dv=a' starts a comment");
    String text = "#! java-options: \"-Dv=a;b\" ; why\n";
    assertThat(Recognised.ofType(Manifest.class, text).get(0).problems()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(Manifest.Key.class)
  void everyKeyIsChecked(Manifest.Key key) {
    String word = key.word();
    String block = "#!---\n%s:\n%s x\n%s: x\n---\n".formatted(word, word, typo(word));
    assertThat(Recognised.ofType(Manifest.class, block).get(0).problems())
        .map(Diagnostic::toString)
        .satisfiesExactly(
            empty -> assertThat(empty).contains("2:1: warning - '" + word + ":' has no values"),
            bare -> assertThat(bare).contains("needs a colon"),
            typo -> assertThat(typo).endsWith("did you mean '" + word + ":'?"));
    assertThat(messages("#!" + word + ": \"x\n(a)"))
        .containsExactly("a.scm:1:1: a directive needs a space after #!; write '#! " + word + ":'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"#!null:x", "(#!optional::int)", "#!r6rs", "#!C:/kawa", "#!coding: utf-8 !#"})
  void otherNamesNeedNoSpace(String text) {
    assertThat(messages(text)).isEmpty();
  }

  /** A short key with a letter changed is another word. */
  private static String typo(String word) {
    return word.length() < 6 ? word.toUpperCase(Locale.ROOT) : "X" + word.substring(1);
  }

  private static List<String> messages(String text) {
    return Recognised.scan(text).diagnostics().stream().map(Diagnostic::toString).toList();
  }
}
