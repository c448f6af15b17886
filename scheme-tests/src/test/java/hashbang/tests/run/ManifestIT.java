package hashbang.tests.run;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.RepositoryFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A script's dependencies, from the first download to the running program. */
class ManifestIT extends RepositoryFixture {
  private static final String USE = "(display (test.Top:text)) (display (test.Base:text))";

  @Test
  void resolvesTransitivelyAndThenNeedsNoResolverOrNetwork() throws Exception {
    box.file("main.scm", "#!/usr/bin/env hashbang\n" + publishTop() + USE);
    Sandbox.Result first = run("-J-Xlog:class+load:file=first.log");
    assertThat(first.out()).isEqualTo("TopBase");
    assertThat(first.err().lines())
        .containsExactlyInAnyOrder(
            "hashbang: downloading top-1.jar", "hashbang: downloading base-1.jar");
    repository.requests.set(0);
    assertThat(run("-J-Xlog:class+load:file=warm.log").clean()).isEqualTo("TopBase");
    assertThat(repository.requests).hasValue(0);
    assertThat(box.folder.resolve("first.log")).content().contains("aether");
    assertThat(box.folder.resolve("warm.log"))
        .content()
        .contains("test.Top")
        .doesNotContain("aether");
  }

  @Test
  void concurrentFirstRunsAllSucceed() throws Exception {
    box.file("main.scm", publishTop() + USE);
    String race = "for i in 1 2 3 4; do hashbang %s main.scm >$i & done; wait; cat 1 2 3 4";
    assertThat(box.shell(race.formatted(home())).out()).isEqualTo("TopBase".repeat(4));
  }

  @Test
  void frontmatterAndAFileRepositoryServeTheCompilerThePrintedClassPathAndStandardInput()
      throws Exception {
    publishTop();
    String text =
        "#!---\nrepositories: %s\ndependencies: test:top:1\n---\n(import (srfi 220))%s"
            .formatted(repository.folder.toUri(), USE);
    box.file("main.scm", text);
    assertThat(run("--warn-as-error", "-d", "out", "--main", "-C").status()).isZero();
    String path = run("--print-class-path").clean().strip();
    assertThat(box.shell("cd out && java -cp '" + path + ":.' main").clean()).isEqualTo("TopBase");
    assertThat(box.input(text).hashbang(home(), "-f", "-").clean()).isEqualTo("TopBase");
  }

  @Test
  void librariesComeInOrderBeforeTheCommandsAndWithoutTheResolvers() throws Exception {
    repository.publish("jline", "org.jline.utils.Log", textClass("org.jline.utils", "Log"));
    repository.publishText("app", "1", "");
    repository.publishJar("own", "1", "");
    script("jline:1", "app:1");
    box.file("my res/id.txt", "folder")
        .file(
            "main.scm",
            "#! class-path: \"my res\" remote/test/own/1/own-1.jar\n"
                + Files.readString(box.folder.resolve("main.scm"))
                + "(display (org.jline.utils.Log:text))"
                + "(display (cond-expand (class-exists:org.slf4j.Logger 1) (else 0)))");
    assertThat(jars()).isEqualTo("folder own-1 app-1 Log0");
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

  @Test
  void aManifestThatIsReadScannedOrLateFetchesNothing() throws IOException {
    script("top:1");
    box.hashbang(home(), "-e", "(call-with-input-file \"main.scm\" read)").clean();
    box.shell("(echo '(read)'; head -n 2 main.scm; echo 1) | hashbang " + home()).clean();
    assertThat(box.hashbang(home(), "list", "main.scm").clean()).contains("manifest");
    assertThat(box.hashbang(home(), "licenses", "main.scm").out()).contains("1 file");
    assertThat(
            box.shell("(echo 1; cat main.scm) >late.scm; hashbang " + home() + " late.scm").err())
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

  @Test
  void aReadOnlyLocalRepositoryServesWhatItHas() throws Exception {
    repository.publishText("top", "1", needs("base:[1,2)"));
    repository.publishText("base", "1", "");
    repository.publishVersions("base", "1");
    repository.publishText("other", "1", "");
    script("top:1");
    jars();
    // Permissions bind root only once it has given up the right to override them.
    String bound =
        Files.getOwner(box.folder).getName().equals("root")
            ? "setpriv --bounding-set=-dac_override --inh-caps=-dac_override "
            : "";
    String command = bound + "hashbang " + home() + " main.scm";
    try {
      box.shell("chmod -R a-w local").clean();
      assumeTrue(box.shell(bound + "sh -c '! touch local/probe'").status() == 0);
      script("top:jar:1");
      assertThat(box.shell(command).clean()).isEqualTo("top-1 base-1 ");
      script("other:1");
      assertThat(box.shell(command).refusal()).contains("local is not writable");
    } finally {
      box.shell("chmod -R u+w local");
    }
  }

  /** Publishes a library that needs another, and returns a manifest that names it. */
  private String publishTop() throws Exception {
    repository.publish("base", "test.Base", textClass("test", "Base"));
    repository.publish("top", "test.Top", textClass("test", "Top"), "base");
    return "#! repositories: " + repository.url() + "\n#! dependencies: test:top:1\n";
  }

  private static String textClass(String packageName, String name) {
    return "package %s; public class %s { public static String text() { return \"%2$s\"; } }"
        .formatted(packageName, name);
  }
}
