package hashbang.cli.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.kawa.io.CharArrayOutPort;
import gnu.kawa.io.OutPort;
import hashbang.cli.scan.ScanCommandFixture;
import hashbang.reader.Hashbang;
import hashbang.reader.internal.routing.AddedKinds;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlugInsTest extends ScanCommandFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  private final PrintStream out = System.out;
  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();

  /** A plug-in stays for the life of its JVM, which here goes on to other tests. */
  @AfterEach
  void unloadPlugIns() {
    System.setOut(out);
    Thread.currentThread().setContextClassLoader(loader);
    AddedKinds.set("k", null);
    AddedKinds.set("line", null);
    Hashbang.builder().build().install(List.of());
  }

  private Result listWith(String plugIn, String scanned) throws IOException {
    file("p.scm", IMPORT + plugIn).file("a.scm", scanned);
    // Kawa prints a compiler's messages itself, to what is standard error in a real scan.
    OutPort outer = OutPort.errDefault();
    CharArrayOutPort kawas = new CharArrayOutPort();
    OutPort.setErrDefault(kawas);
    try {
      Result result = list("--json", "--plugin", "p.scm", "a.scm");
      return new Result(result.status(), result.out(), kawas + result.err());
    } finally {
      OutPort.setErrDefault(outer);
    }
  }

  @Test
  void anAlistBecomesJsonWithNothingLost() throws IOException {
    String plugIn =
        """
        (add-line-directive-kind! 'k (lambda (d)
          `((s . ,(string-copy "a\\x1b;")) (y . b) (c . #\\c) (n . 1) (n . 2.5) (big . ,(expt 10 20))
            (t . #t) (f . #f) (l 1 #(x ())) (p . (1/2 (a . b) +inf.0)))))""";
    assertThat(listWith(plugIn, "#! x").clean().replace('"', '\''))
        .endsWith(
            "'k':{'s':'a\\u001B','y':'b','c':'c','n':[1,2.5],'big':100000000000000000000,"
                + "'t':true,'f':false,'l':[1,['x',[]]],'p':['1/2','(a . b)','+inf.0']}}\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '¦',
      textBlock =
          """
          k    → (error "boom")                                       → boom
          k    → #t                                                   → must give #f or an alist
          k    → (let f ((n 0)) (if (< n 0) n (+ 1 (f (+ n 1)))))     → StackOverflowError
          k    → (primitive-throw (java.lang.AssertionError "never")) → never
          k    → '((a . #0=(#0#)))                                    → can't list
          line → '()                                                  → rename the kind
          """)
  void aFailureIsAnErrorAtItsDirectiveAndTheRestIsListed(String kind, String body, String cause)
      throws IOException {
    Result result =
        listWith(
            "(add-line-directive-kind! '%s (lambda (d) (and (= (line-directive-line d) 2) %s)))"
                .formatted(kind, body),
            "#! a\n #! vim: et\n#! c\n");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).hasLineCount(3).contains("\"vim\":[");
    assertThat(result.err()).hasLineCount(1).startsWith("a.scm:2:2: ").contains(cause);
  }

  @Test
  void aPlugInThatIsNotThreadSafeGetsTheFilesInOrderInItsOwnThread() throws IOException {
    for (int i = 0; i < 200; i++) {
      file("tree/%d/%d.scm".formatted(i % 7, i), "#! a");
    }
    file(
        "p.scm",
        IMPORT
            + """
            (define count 0)
            (define home (java.lang.Thread:currentThread))
            (add-line-directive-kind! 'k (lambda (d)
              (set! count (+ count 1))
              (and (eq? home (java.lang.Thread:currentThread)) `((n . ,count)))))""");
    assertThat(list("--json", "--plugin=p.scm", "tree").clean().lines())
        .map(line -> line.substring(line.lastIndexOf(':') + 1))
        .isEqualTo(IntStream.rangeClosed(1, 200).mapToObj(n -> n + "}}").toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (if)                                              → p.scm:2:1: too few expressions
          (a                                                → p.scm:2:1: unexpected EOF
          (error "boom")                                    → plug-in p.scm:2: #<ERROR boom>
          (add-line-directive-kind! 'k (lambda (v d) #f))   → must take one argument
          (exit)                                            → it called exit
          (add-line-directive-kind! 'k (lambda (d) (exit))) → stopped the scan
          """)
  void aPlugInThatCannotRunIsAWrongCall(String plugIn, String message) throws IOException {
    assertThat(listWith(plugIn, "#! a").refusal()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"none.scm, no such file", "none.jar, no such file", "., folder", "a.jar, zip"})
  void soIsOneThatCannotBeRead(String file, String cause) throws IOException {
    file("a.scm", "#! a").file("a.jar", "text");
    assertThat(list("--plugin", file, "a.scm").refusal())
        .startsWith("hashbang: can't load the plug-in " + file + ": ")
        .contains(cause);
  }

  @Test
  void soIsAJarThatLacksTheHandlerWhichItOffers() throws IOException {
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("hollow.jar")))) {
      jar.putNextEntry(new JarEntry("META-INF/services/hashbang.reader.DirectiveHandler"));
      jar.write("org.example.DeprecatedHandler".getBytes(UTF_8));
    }
    file("a.scm", "#! deprecated: yes");
    assertThat(list("--plugin", "hollow.jar", "a.scm").refusal())
        .contains("can't load the plug-in hollow.jar", "DeprecatedHandler not found");
  }

  @Test
  void whatAPlugInAsksForInVainIsWarnedOf() throws IOException {
    Result result = listWith("#! dependencies: a:b:1\n", "#! a");
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("p.scm:2:4: warning - a plug-in's manifest", "adds a kind");
  }
}
