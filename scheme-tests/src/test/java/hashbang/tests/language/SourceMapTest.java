package hashbang.tests.language;

import static org.assertj.core.api.Assertions.assertThat;

import gnu.expr.ApplicationMainSupport;
import hashbang.reader.Hooks;
import hashbang.tests.fixtures.Embedded.Step;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import kawa.standard.Scheme;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The positions that a source map gives, in each way that code reaches the compiler. */
class SourceMapTest extends EmbeddedFixture {
  private static final String MAPPED = "#! source-map: \"g.map\"\n";
  private static final String FAILS = "(define (f v)\n (vector-ref v 3))\n(f (vector))\n";
  private static final String MACRO =
      "(import (srfi 220)) (define-directive-syntax m (syntax-rules () ((_ () e) (list e))))\n";

  /** Line N becomes 100 + N. Its columns from 1 to 41 become those from 11 to 51. */
  private static String shifting(String source) {
    String columns = ",CAAC".repeat(40);
    return map('"' + source + '"', "AAoGU" + columns + (";AACxC" + columns).repeat(12));
  }

  private static String map(String sources, String mappings) {
    return "{\"version\": 3, \"sources\": [%s], \"mappings\": \"%s\"}".formatted(sources, mappings);
  }

  static Stream<Arguments> mistakes() {
    return Stream.of(
        Arguments.of(" (if)", "t.in:102:12: too few"),
        Arguments.of("1\r\n(list \"🔥\"\t(if))\r\n", "t.in:103:22: too few"),
        Arguments.of("`#(1 ,(if))", "t.in:102:17: too few"),
        Arguments.of("'#0=(a . #0#) (if)", "t.in:102:25: too few"),
        Arguments.of("(display nowhere)", "t.in:102:20: warning - no declaration"),
        Arguments.of("  (list 1", "t.in:102:13: unexpected EOF in list"),
        Arguments.of("1\n(list\n (a", "t.in:104:12: unexpected EOF in list"),
        Arguments.of("(list . 1 2)", "t.in:102:22: multiple values after"),
        Arguments.of("1\n(list))", "t.in:103:18: An unexpected close paren"),
        Arguments.of("  #! (\n", "t.in:102:"),
        Arguments.of("1 #! :-)\n(if)", "t.in:102:18: warning"),
        Arguments.of(MACRO + "(list\n  #! m extra\n  1)", "t.in:104:13: no matching syntax-rule"),
        Arguments.of(MACRO + "(list 1\n#! m\n)", "t.in:104:11: the directive macro 'm' has no"),
        Arguments.of("\n".repeat(20) + " (if)", "main.scm:22:2: too few"),
        Arguments.of("#! line: 7\n (if)", "main.scm:7:2: too few"),
        Arguments.of("(list (if)\n#! line: 7 \"l.in\"\n)", "t.in:102:17: too few"),
        Arguments.of("#! line: 7 \"l.in\"\n" + MAPPED + "(if)", "t.in:104:11: too few"));
  }

  @ParameterizedTest
  @MethodSource("mistakes")
  void aMessageIsAtTheOriginalPlace(String code, String message) throws IOException {
    box.file("g.map", shifting("t.in"));
    assertThat(runScript(MAPPED + code).err()).contains(message).doesNotContain("gnu.text");
  }

  @Test
  void aMapHoldsFromItsDirectiveUpToTheNext() throws IOException {
    box.file("g.map", shifting("t.in")).file("h.map", shifting("u.in"));
    String code =
        "\ufeff(list (if)\n"
            + MAPPED
            + "(if)\n#! source-map: \"h.map\"\n(if))\n#! source-map: \"none\"\n(if)";
    assertThat(runScript(code).refusal().lines().map(line -> line.split(" ", -1)[0]))
        .containsExactlyInAnyOrder(
            "main.scm:1:7:", "t.in:103:11:", "u.in:105:11:", "u.in:106:14:", "u.in:107:11:");
  }

  @Test
  void oneLineHasSeveralSourcesAndUnmappedCode() throws IOException {
    box.file("g.map", map("\"a.in\", \"b\\u001b[2J.in\", null", ";AASA,KCWI,K,KCAA"));
    assertThat(runScript(MAPPED + "(if) (if) (if) (if)").refusal().lines())
        .map(line -> line.split(" ", -1)[0])
        .containsExactly("a.in:10:1:", "b\\x1b;[2J.in:21:5:", "main.scm:2:11:", "main.scm:2:16:");
  }

  @Test
  void aColumnBeyondKawasLimitIsMapped() throws IOException {
    // The segments start at columns 0, 9000 and 9004, counting from 0.
    box.file("g.map", map("\"a.in\"", ";AAAA,wyRACA,IACA"));
    String far = MAPPED + "(list" + " ".repeat(8995);
    assertThat(runScript(far + "(if)(if))\n(if)").refusal().lines())
        .map(line -> line.split(" ", -1)[0])
        .containsExactlyInAnyOrder("a.in:2:1:", "a.in:3:1:", "main.scm:3:1:");
    assertThat(runScript(far + "(a").refusal()).startsWith("a.in:2:1: unexpected EOF");
  }

  static Stream<Arguments> entriesAndMistakes() {
    return Stream.of("script", "-f", "r7rs", "load", "include", "body", "require", "library")
        .flatMap(
            entry ->
                Stream.of(
                    Arguments.of(entry, FAILS, "(t.in:103)"),
                    Arguments.of(entry, "(list)\n  (if)", "src/t.in:103:13: too few"),
                    Arguments.of(entry, "(list)\n  (list", "src/t.in:103:13: unexpected EOF")));
  }

  @ParameterizedTest
  @MethodSource("entriesAndMistakes")
  void messagesAndTracesAreMappedHoweverTheCodeIsReached(String entry, String code, String message)
      throws IOException {
    box.file("gen/g.map", shifting("../src/t.in"))
        .file("load.scm", "(load \"%s/gen/code.scm\")".formatted(box.folder))
        .file("include.scm", "(include \"gen/code.scm\")")
        .file("body.scm", "(list (include \"gen/code.scm\"))")
        .file("require.scm", "(require \"gen/code.scm\")")
        .file(
            "library.scm",
            "(define-library (l) (import (scheme base)) (include \"gen/code.scm\")) (import (l))");
    box.file("gen/code.scm", MAPPED + code);
    Step step =
        switch (entry) {
          case "script" -> kawa.script("gen/code.scm");
          case "-f" -> kawa.load("gen/code.scm");
          case "r7rs" -> kawa.language(Scheme.getR7rsInstance()).script("gen/code.scm");
          default -> kawa.script(entry + ".scm");
        };
    assertThat(kawa.run(step).err()).contains(message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sourcemap:", "source_map:", "Source-Map:", "source-map", "sourcemap"})
  void aMisspeltKeyIsWarnedOf(String key) throws IOException {
    assertThat(runScript("#! " + key + " \"g.map\"\n#! " + key + " support").err())
        .isEqualTo("main.scm:1:4: warning - this maps nothing; did you mean 'source-map:'?\n");
  }

  @Test
  void aScriptsReaderDirectiveHoldsUnderAMap() throws IOException {
    box.file("g.map", shifting("t.in"));
    String code =
        MAPPED + "(import (srfi 220)) (define-reader-directive q (lambda (p) (read p)))\n";
    assertThat(runScript(code + "(display '#!q (a #!q b))").clean()).isEqualTo("(a b)");
    Hooks.setReaderDirective("q", null);
    assertThat(runScript(code + " #!q )").refusal()).contains("t.in:103:12: #!q failed");
  }

  static void writeFailingProgram(Sandbox box) throws IOException {
    box.file("gen/g.map", shifting("../src/t.in")).file("gen/three.scm", "(define three 3)");
    box.file("gen/main.scm", MAPPED + FAILS + "(include \"three.scm\") (require \"r.scm\")");
    box.file("gen/r.scm", "(define r 1)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theRealFileNamesTheClassAndTheIncludes(boolean compiled) throws IOException {
    writeFailingProgram(box);
    Sandbox.Result result =
        compiled
            ? kawa.run(kawa.compile("gen/main.scm"), kawa.compiledClass("gen.main"))
            : kawa.run(kawa.script("gen/main.scm"));
    assertThat(result.err()).contains("gen.main.f(t.in:103)");
  }

  @Test
  void aGeneratedLibraryIsMapped() throws IOException {
    box.file("lib/g.map", shifting("../src/t.in")).file("lib/three.scm", "(define three 3)");
    box.file(
        "lib/a.scm",
        MAPPED
            + "(define-library (lib a) (export f) (import (scheme base))\n"
            + "(begin (define (f v)\n (vector-ref v three)))\n(include \"three.scm\"))");
    assertThat(runScript("(import (lib a)) (f (vector))").err()).contains("lib.a.f(t.in:104)");
  }

  @Test
  void aClassOfItsOwnTakesItsOwnOriginalsName() throws IOException {
    box.file("g.map", map("\"a.in\", \"b.in\"", ";AAIA;ACIA;ADIA"));
    String code = "(list)\n(define-simple-class c () ((m) (car (list))))\n((c):m)";
    assertThat(runScript(MAPPED + code).err()).contains("c.m(b.in:9)", "main.run(a.in:13)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void directivesKeepTheirFormsAndRealPositions(boolean formByForm) throws IOException {
    // All of the code has one original position.
    box.file("g.map", map("\"t.in\"", ";AAAA".repeat(12)));
    String code =
        """
        (define x 1)
        #! m
        (list x)
        (write (list x #! m
          x x #! m
          #! m
          (+ x) (+ x)))
        (write (map line-directive-line (this-file-line-directives)))
        """;
    box.file("main.scm", MAPPED + MACRO + code);
    assertThat(kawa.run(kawa.file("main.scm", "main.scm", formByForm, 0)).clean())
        .isEqualTo("(1 (1) 1 ((1)) 1)(1 4 6 7 8)");
  }

  @Test
  void theTemplateExampleShowsAMistakeAtItsColumn() throws IOException {
    String generate = Sandbox.PROJECT.resolve("examples/template/generate.scm").toString();
    box.file("a%20 b.in", "<p>\n%|<b>🔥{1}</b> and {(list (if))}\n% 1 (if)\n").file("out/x", "");
    Step setArguments =
        () -> {
          ApplicationMainSupport.setArgs(
              new String[] {box.folder + "/a%20 b.in", box.folder + "/out/b.scm"}, 0);
          return true;
        };
    kawa.run(setArguments, kawa.script(generate)).clean();
    assertThat(kawa.run(kawa.script("out/b.scm")).refusal().lines())
        .isEqualTo(
            List.of(
                "a%20 b.in:2:27: too few expressions for 'if'",
                "a%20 b.in:3:5: too few expressions for 'if'"));
  }
}
