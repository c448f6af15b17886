package hashbang.runner.deps;

import static hashbang.tests.fixtures.LoopbackRepository.needs;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.args.Invocation;
import hashbang.runner.fixtures.ResolverFixture;
import hashbang.runner.host.ExitException;
import java.io.File;
import java.util.List;
import org.junit.jupiter.api.Test;

class LibrariesTest extends ResolverFixture {
  @Test
  void theClassPathComesBeforeTheDependencies() throws Exception {
    repository.publishText("app", "1", "");
    repository.publishJar("own", "1", "");
    file("my res/id.txt", "folder");
    script("app:1");
    prepend("#! class-path: \"my res\" remote/test/own/1/own-1.jar");
    assertThat(jars()).isEqualTo("folder own-1 app-1");
    prepend("#! class-path: gone.jar main.scm");
    assertThat(warning("folder own-1 app-1"))
        .startsWith("main.scm:1:1: warning - there is no ")
        .contains("gone.jar", "main.scm can't be read as a jar");
  }

  @Test
  void aLoadedVersionIsNotReplacedInSilence() throws Exception {
    repository.publishText("base", "1", "");
    repository.publishText("base", "2", "");
    script("base:1");
    Libraries first = plus(Libraries.NONE, text("main.scm"));
    messages.clear();
    assertThat(plus(first, "\n#! dependencies: test:base:2").files()).isEqualTo(first.files());
    assertThat(messages)
        .filteredOn(line -> !line.contains("downloading"))
        .singleElement()
        .asString()
        .startsWith("<string>:2:1: warning - base-1.jar is already loaded, so base-2.jar is not");
  }

  @Test
  void aLaterLineIsResolvedWithTheEarlierOnes() throws Exception {
    repository.publishBom("bom", "app:2");
    repository.publishText("app", "2", needs("extra"));
    Libraries libraries = plus(Libraries.NONE, "#! repositories: " + repository.url());
    assertThat(libraries.hasBoms()).isFalse();
    assertThat(resolutions).hasValue(0);
    libraries = plus(plus(libraries, "#! boms: test:bom:1"), "#! exclusions: test:extra");
    assertThat(libraries.hasBoms()).isTrue();
    assertThat(plus(libraries, "#! dependencies: test:app").files())
        .extracting(File::getName)
        .containsExactly("app-2.jar");
  }

  @Test
  void linesAfterTheFirstDatumFetchNothing() throws Exception {
    script("base:1");
    prepend("(display 1)");
    assertThat(obey(Invocation.of(folder + "/main.scm"), machine)).isEmpty();
    assertThat(messages)
        .satisfiesExactly(
            line -> assertThat(line).contains("main.scm:2:1: warning - this manifest is ignored"),
            line -> assertThat(line).contains("main.scm:3:1: warning - this manifest is ignored"));
    assertThat(resolutions).hasValue(0);
  }

  private Libraries plus(Libraries earlier, String lines) throws ExitException {
    return earlier.plus(
        manifestOf("-e", lines), List.of(), new Dependencies(resolver, machine, false, false));
  }
}
