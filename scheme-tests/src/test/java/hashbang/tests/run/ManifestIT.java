package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.LoopbackRepository;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifestIT extends SandboxFixture {
  private static final String USE = "(display (test.Top:text)) (display (test.Base:text))";

  private LoopbackRepository repository;

  /** The settings keep every test away from Central and from the user's own local repository. */
  @BeforeEach
  void publish() throws Exception {
    repository = new LoopbackRepository(box.folder.resolve("remote"));
    repository.publish("base", "test.Base", textClass("test", "Base"));
    repository.publish("top", "test.Top", textClass("test", "Top"), "base");
    box.file(
        ".m2/settings.xml",
        """
        <settings>
          <localRepository>%s/local</localRepository>
          <mirrors><mirror><id>m</id><mirrorOf>central</mirrorOf><url>%sempty</url></mirror></mirrors>
        </settings>
        """
            .formatted(box.folder, box.folder.toUri()));
  }

  @AfterEach
  void stop() {
    repository.close();
  }

  @Test
  void resolvesTransitivelyAndThenNeedsNoResolverOrNetwork() throws IOException {
    script("test:top:1", USE);
    Sandbox.Result first = run();
    assertThat(first.out()).isEqualTo("TopBase");
    assertThat(first.err().lines())
        .containsExactlyInAnyOrder(
            "hashbang: downloading top-1.jar", "hashbang: downloading base-1.jar");
    repository.close();
    assertThat(run("-J-Xlog:class+load:file=classes.log").clean()).isEqualTo("TopBase");
    assertThat(Files.readString(box.folder.resolve("classes.log")))
        .contains("test.Top")
        .doesNotContain("aether");
  }

  @Test
  void frontmatterAndFileRepositoriesWorkWhenCompilingAndFromStandardInput() throws IOException {
    String text =
        "#!---\nrepositories: "
            + repository.folder.toUri()
            + "\ndependencies: test:top:1\n---\n"
            + USE;
    assertThat(
            box.file("main.scm", text)
                .hashbang(home(), "--warn-as-error", "-C", "main.scm")
                .status())
        .isZero();
    assertThat(box.input(text).hashbang(home(), "-f", "-").clean()).isEqualTo("TopBase");
  }

  @Test
  void aDamagedCacheAndADeletedJarHealThemselves() throws IOException {
    script("test:top:1", USE);
    run();
    Files.delete(box.folder.resolve("local/" + LoopbackRepository.pathOf("base", "jar")));
    assertThat(run().out()).isEqualTo("TopBase");
    String dropsAJar =
        "sed -i.old /base-1/d $(grep -l " + box.folder + " $XDG_CACHE_HOME/hashbang/resolved/*)";
    assertThat(box.shell(dropsAJar).status()).isZero();
    assertThat(run("--offline").clean()).isEqualTo("TopBase");
  }

  @Test
  void concurrentFirstRunsAllSucceed() throws IOException {
    script("test:top:1", USE);
    assertThat(
            box.shell(
                    "for i in 1 2 3 4; do hashbang "
                        + home()
                        + " main.scm > $i & done; wait; cat 1 2 3 4")
                .out())
        .isEqualTo("TopBase".repeat(4));
  }

  @Test
  void aScriptsLibraryWinsOverTheCommandsAndSeesNoneOfTheResolvers() throws Exception {
    repository.publish("jline", "org.jline.utils.Log", textClass("org.jline.utils", "Log"));
    script(
        "test:jline:1",
        "(display (org.jline.utils.Log:text)) (display (cond-expand (class-exists:org.slf4j.Logger 1) (else 0)))");
    assertThat(run().out()).isEqualTo("Log0");
  }

  @Test
  void aDependencysHandlerSeesTheHeader() throws Exception {
    Path source =
        Sandbox.PROJECT.resolve(
            "examples/handler/src/main/java/org/example/DeprecatedHandler.java");
    repository.publish("handler", "org.example.DeprecatedHandler", Files.readString(source));
    box.file(
        "main.scm",
        "#! deprecated: stop\n#! repositories: "
            + repository.url()
            + "\n#! dependencies: test:handler:1\n");
    assertThat(run().err())
        .containsOnlyOnce("main.scm:1:4: warning - this file is deprecated; stop");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
      commons-text → write group:artifact:version
      test:base:1.0:linux → write test:base:jar:linux:1.0
      test:..:1 → is not Maven coordinates
      test:base:1, test:top:1 → can't read
      test:absent:1 → test:absent:1 was not found in http://127.0.0.1
      """)
  void badOrMissingCoordinatesAreRefused(String coordinates, String message) throws IOException {
    script(coordinates, "(display 1)");
    assertThat(failure()).startsWith("main.scm:3:1: ").contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jar", "pom"})
  void aWrongChecksumIsRefusedAtTheLineThatLedThere(String extension) throws Exception {
    repository.publish("other", "test.Other", textClass("test", "Other"));
    Files.writeString(
        repository.folder.resolve(LoopbackRepository.pathOf("base", extension + ".sha1")),
        "0".repeat(40));
    script("test:other:1\n#! dependencies: test:top:1", "(display 1)");
    assertThat(failure())
        .startsWith("main.scm:4:1: can't get test:top:1: the checksum of test:base:1");
  }

  @Test
  void anUnreachableRepositoryAndOfflineAreRefused() throws IOException {
    script("test:top:1", "(display 1)");
    assertThat(run("--offline").refusal())
        .startsWith("main.scm:3:1: ")
        .contains("without --offline");
    assertThat(repository.requests).hasValue(0);
    repository.close();
    assertThat(failure()).startsWith("main.scm:3:1: ").contains("can't reach " + repository.url());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://example.invalid/",
        "http://127.0.0.1.example.invalid/",
        "ftp://127.0.0.1/",
        "folder",
        "https://a:b@example.invalid/"
      })
  void anUnsafeRepositoryIsRefused(String url) throws IOException {
    assertThat(runScript("\n#! repositories: " + url + "\n(display 1)").refusal())
        .startsWith("main.scm:2:1: ")
        .hasLineCount(1);
  }

  @Test
  void onlyTheHeaderOfTheScriptThatRunsFetches() throws IOException {
    script("test:top:1", "1");
    box.file(
        "late.scm",
        "(display 1)\n#! repositories: " + repository.url() + "\n#! dependencies: test:top:1\n");
    box.hashbang(home(), "-e", "(call-with-input-file \"main.scm\" read)").clean();
    box.shell("(echo '(read)'; tail -n +2 main.scm) | hashbang " + home()).clean();
    assertThat(box.hashbang(home(), "-e", "(load \"main.scm\")").err()).contains("warning");
    assertThat(box.hashbang(home(), "list", "main.scm").clean()).contains("manifest");
    assertThat(box.hashbang(home(), "licenses", "main.scm").out()).contains("1 file");
    assertThat(box.hashbang(home(), "late.scm").err())
        .containsSubsequence("late.scm:2:1: warning", "late.scm:3:1: warning");
    assertThat(repository.requests).hasValue(0);
    assertThat(box.folder.resolve("local")).doesNotExist();
  }

  @Test
  void theImportPathIsBesideTheRealScript() throws IOException {
    box.file(
        "app/main",
        "#! import-path: \"my lib\"\n(import (util a)) (include \"b.scm\") (display (+ a b))");
    box.file(
        "app/my lib/util/a.sld",
        "(define-library (util a) (export a) (import (scheme base)) (begin (define a 7)))");
    box.file("app/my lib/b.scm", "(define b 1)");
    assertThat(box.shell("ln -s app/main link && hashbang link").clean()).isEqualTo("8");
  }

  private void script(String coordinates, String code) throws IOException {
    box.file(
        "main.scm",
        "#!/usr/bin/env hashbang\n#! repositories: "
            + repository.url()
            + "\n#! dependencies: "
            + coordinates
            + "\n"
            + code);
  }

  private String home() {
    return "-Duser.home=" + box.folder;
  }

  private Sandbox.Result run(String... options) throws IOException {
    return box.hashbang(
        Stream.of(Stream.of(home()), Stream.of(options), Stream.of("main.scm"))
            .flatMap(s -> s)
            .toArray(String[]::new));
  }

  /** The one message of a refused run, less the progress. */
  private String failure() throws IOException {
    List<String> lines =
        run().refusal().lines().filter(line -> !line.startsWith("hashbang: downloading")).toList();
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  private static String textClass(String packageName, String name) {
    return "package %s; public class %s { public static String text() { return \"%2$s\"; } }"
        .formatted(packageName, name);
  }
}
