package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.LoopbackRepository;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a source map's file is read, and what happens if it can't be used. */
class SourceMapFileTest extends EmbeddedFixture {
  static final String MAPPED = "#! source-map: \"g.map\"\n";
  static final String MAP = "{\"version\": 3, \"sources\": [\"%s\"], \"mappings\": \";AASA;AACA\"}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          none.map                | there is no file none.map
          cut.map                 | its JSON ends too soon
          loop                    | it can't be read (Too many levels of symbolic links or unable to access attributes of symbolic link)
          .                       | it is a folder
          pipe                    | it is not a regular file
          /dev/zero               | it is not a regular file
          large.map               | it is larger than the limit of 32 MiB
          data:application/json,1 | it is not a local file
          a\\x0;b                 | no file can have that name
          """)
  void aMapThatCannotBeUsedOnlyWarns(String name, String reason) throws IOException {
    box.file("cut.map", "{\"version\": 3").shell("mkfifo pipe; ln -s loop loop").clean();
    try (RandomAccessFile large = new RandomAccessFile(box.folder + "/large.map", "rw")) {
      large.setLength((32 << 20) + 1);
    }
    assertThat(runScript("#! source-map: \"" + name + "\"\n(display 1)"))
        .isEqualTo(
            new Sandbox.Result(
                0,
                "1",
                "main.scm:1:4: warning - the source map '%s' is not used: %s\n"
                    .formatted(name, reason)));
  }

  @Test
  void aMapOnAServerIsNotFetched() throws IOException {
    box.file("remote/g.map", MAP.formatted("t.in"));
    try (LoopbackRepository server = new LoopbackRepository(box.folder.resolve("remote"))) {
      assertThat(runScript("#! source-map: \"" + server.url() + "g.map\"\n(if)").refusal())
          .contains("it is not a local file", "main.scm:2:1: too few");
    }
  }

  @Test
  void aMapIsFoundByUrlAndBesideTheFileThatALinkLeadsTo() throws IOException {
    box.file("a b/g.map", MAP.formatted("t.in")).file("a b/real.scm", MAPPED + "(if)");
    String url = box.folder.resolve("a b/g.map").toUri().toString();
    assertThat(runScript("#! source-map: \"" + url + "\"\n(if)").refusal())
        .startsWith("a b/t.in:10:1: ");
    box.shell("ln -s 'a b/real.scm' link.scm").clean();
    assertThat(kawa.run(kawa.script("link.scm")).refusal()).startsWith("a b/t.in:10:1: ");
  }

  @Test
  void codeWithNoFileFindsItsMapInTheCurrentFolder() throws IOException {
    // The JVM's current folder can't be changed, so the name leads from there to the map.
    String mapped =
        MAPPED.replace("g.map", Path.of("").toAbsolutePath().relativize(box.folder) + "/g.map");
    box.file("g.map", MAP.formatted("t.in"));
    assertThat(kawa.run(kawa.expression(mapped + "(if)")).err()).contains("t.in:10:1: too few");
    box.file("in", mapped + "(if)\n(if)\n");
    assertThat(kawa.run(kawa.standardInput("in")).err()).contains("t.in:10:1: too");
  }

  @Test
  void neitherAScanNorDataLoadsAMap() throws IOException {
    box.file("data.scm", MAPPED + "7");
    assertThat(scan(MAPPED + "7").diagnostics()).isEmpty();
    assertThat(placesAndKinds(scan(MAPPED + "7"))).containsExactly("main.scm:1:1 source-map");
    assertThat(runScript("(write (call-with-input-file \"data.scm\" read))").clean())
        .isEqualTo("7");
  }

  @Test
  void theDirectiveReachesTheHooksWhetherOrNotItFits() throws IOException {
    box.file("g.map", MAP.formatted("t.in"));
    box.file("a.scm", MAPPED + "#! source-map: see the notes\n#! source-map: g.map\n");
    Sandbox.Result result =
        runScript(
            "(import (srfi 220))"
                + " (with-line-directive-hook (lambda (d) (write (line-directive-line d)))"
                + " (lambda () (load \"%s/a.scm\")))".formatted(box.folder));
    assertThat(result.out()).isEqualTo("1 2 3");
    assertThat(result.err()).contains("takes one file name in double quotes").hasLineCount(1);
  }

  @Test
  void underPlainKawaTheDecoderIsOneMoreLibrary() throws IOException {
    box.file("g.map", MAP.formatted("t.in"));
    box.file(
        "main.scm",
        "(import (srfi 220)) (enable-line-directives) "
            + MAPPED
            + "(define (f) nowhere)\n(vector-ref (vector) 1)");
    assertThat(kawa.plain().run(kawa.script("main.scm")).err())
        .contains("t.in:10:1: warning", "main.run(t.in:11)");
    assertThat(kawa.withoutDecoder().run(kawa.script("main.scm")).err())
        .contains("put hashbang:hashbang-source-maps on the class path", "(main.scm:3)");
  }
}
