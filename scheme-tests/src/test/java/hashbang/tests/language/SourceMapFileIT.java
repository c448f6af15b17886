package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.LoopbackRepository;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a source map's file is read, and what happens if it can't be used. */
class SourceMapFileIT extends SandboxFixture {
  private static final String MAPPED = "#! source-map: \"g.map\"\n";
  private static final String MAP =
      "{\"version\": 3, \"sources\": [\"%s\"], \"mappings\": \";AASA;AACA\"}";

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
  void aMapThatDoesNotFitInMemoryOnlyWarns() throws IOException {
    box.file("g.map", MAP.formatted("t.in").replace(";AASA", "A,".repeat(9_000_000) + "A"));
    Sandbox.Result result =
        box.file("main.scm", MAPPED + "(display 1)").hashbang("-J-Xmx48m", "main.scm");
    assertThat(result.out()).isEqualTo("1");
    assertThat(result.err()).contains("there is not enough memory to decode it").hasLineCount(1);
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
        .contains("/a b/t.in:10:1: ");
    box.shell("ln -s 'a b/real.scm' link.scm").clean();
    assertThat(box.hashbang("link.scm").refusal()).contains("/a b/t.in:10:1: ");
  }

  @Test
  void codeWithNoFileFindsItsMapInTheCurrentFolder() throws IOException {
    box.file("g.map", MAP.formatted("t.in"));
    assertThat(box.hashbang("-e", MAPPED + "(if)").err()).contains("t.in:10:1: too few");
    assertThat(box.input(MAPPED + "(if)\n(if)\n").hashbang().err()).contains("t.in:10:1: too");
  }

  @Test
  void neitherAScanNorDataLoadsAMap() throws IOException {
    box.file("data.scm", MAPPED + "7");
    assertThat(box.hashbang("list", "data.scm").clean()).startsWith("data.scm:1:1  source-map");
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
                + " (add-line-directive-hook! (lambda (d) (write (line-directive-line d))))"
                + " (load \"a.scm\")");
    assertThat(result.out()).isEqualTo("1 2 3");
    assertThat(result.err()).contains("takes one file name in double quotes").hasLineCount(1);
  }

  @Test
  void aMapCountsInTheKeyOfCachedCodeEvenIfItIsMissing() throws IOException {
    box.file("main.scm", MAPPED + "(define (f) nowhere)\n(vector-ref (vector) 1)");
    assertCachedWith("there is no file g.map", "(main.scm:3)");
    box.file("g.map", MAP.formatted("t.in"));
    assertCachedWith("t.in:10:1: warning", "(t.in:11)");
    box.file("g.map", MAP.formatted("u.in"));
    assertCachedWith("u.in:10:1: warning", "(u.in:11)");
    box.file("g.map", "[]");
    assertCachedWith("it is not a JSON object", "(main.scm:3)");
  }

  @Test
  void jacksonIsLoadedOnlyForAMapAndNoScriptSeesIt() throws IOException {
    String code =
        "(display (cond-expand (class-exists:com.fasterxml.jackson.core.JsonParser 1) (else 0)))";
    box.file("g.map", MAP.formatted("t.in")).file("a.scm", code).file("b.scm", MAPPED + code);
    for (String script : new String[] {"a", "b"}) {
      String log = "-J-Xlog:class+load:file=" + script + ".log";
      assertThat(box.hashbang(log, script + ".scm").clean()).isEqualTo("0");
    }
    assertThat(Files.readString(box.folder.resolve("a.log"))).doesNotContain("jackson");
    assertThat(Files.readString(box.folder.resolve("b.log"))).contains("jackson");
  }

  @Test
  void underPlainKawaTheDecoderIsOneMoreLibrary() throws IOException {
    box.file("g.map", MAP.formatted("t.in"));
    box.file(
        "main.scm",
        "(import (srfi 220)) (enable-line-directives) "
            + MAPPED
            + "(define (f) nowhere)\n(vector-ref (vector) 1)");
    String libraries = jars("kawa", "hashbang-reader", "hashbang-directives", "hashbang-srfi");
    assertThat(box.run(Sandbox.JAVA, "-cp", libraries, "kawa.repl", "main.scm").err())
        .contains("put hashbang:hashbang-source-maps on the class path", "(main.scm:3)");
    libraries += File.pathSeparator + jars("maps/hashbang-source-maps", "scan/jackson-core");
    assertThat(box.run(Sandbox.JAVA, "-cp", libraries, "kawa.repl", "main.scm").err())
        .contains("t.in:10:1: warning", "main.run(t.in:11)");
  }

  private void assertCachedWith(String... messages) throws IOException {
    if (Files.exists(box.folder.resolve("g.map"))) {
      // A file that has only just changed is not trusted.
      Files.setLastModifiedTime(box.folder.resolve("g.map"), FileTime.fromMillis(0));
    }
    String first = box.hashbang("--explain-cache", "main.scm").err();
    String second = box.hashbang("--explain-cache", "main.scm").err();
    assertThat(first).contains("compiled and cached").contains(messages);
    assertThat(second).contains("taken from the cache");
    String explanation = "(?m)^hashbang: the code is .*\n";
    assertThat(second.replaceAll(explanation, "")).isEqualTo(first.replaceAll(explanation, ""));
  }

  private static String jars(String... names) {
    return Stream.of(names)
        .map(name -> Sandbox.RELEASE + "/lib/" + name + ".jar")
        .collect(Collectors.joining(File.pathSeparator));
  }
}
