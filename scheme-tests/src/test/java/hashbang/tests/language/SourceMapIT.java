package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;

/** Source maps under the command: its cache, its exported jars and its class loaders. */
class SourceMapIT extends SandboxFixture {
  private static final String MAPPED = SourceMapFileTest.MAPPED;
  private static final String MAP = SourceMapFileTest.MAP;

  @Test
  void anExportedJarsTracesAreMapped() throws IOException {
    SourceMapTest.writeFailingProgram(box);
    assertThat(box.hashbang("--export", "a.jar", "gen/main.scm").clean()).isEmpty();
    assertThat(box.run(Sandbox.JAVA, "-jar", "a.jar").err()).contains("main.f(t.in:103)");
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
}
