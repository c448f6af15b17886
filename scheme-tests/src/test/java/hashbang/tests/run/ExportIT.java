package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.tests.fixtures.ExportFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The jars of {@code --export}, as they run. What goes into one is tested in the runner. */
class ExportIT extends ExportFixture {
  private static final String MANIFEST = "META-INF/MANIFEST.MF";
  private static final String SETTINGS = "META-INF/hashbang/program.properties";
  private static final String MULTI_RELEASE = "Manifest-Version: 1.0\nMulti-Release: true\n";
  private static final String SHOW =
      """
      (define (show name)
        (let ((in (java.lang.ClassLoader:getSystemResourceAsStream name)))
          (format #t "~a;" (if (eq? in #!null) "-" (java.lang.String (in:readAllBytes))))))
      """;
  private static final String LIBRARY =
      """
      (define-library (util) (export twice) (import (scheme base))
        (begin (define-syntax twice (syntax-rules () ((_ x) (list x x '(quoted)))))))
      """;

  @Test
  void aJarNeedsNoSourceAndIsTheSameFromAnywhere() throws IOException {
    String script =
        """
        #! import-path: lib
        (import (util))
        (include "part.scm")
        (require "required.scm")
        (write (list (twice part) required "src/main.scm" (command-line)))
        (exit 3)
        """;
    box.file("src/main.scm", script).file("src/lib/util.sld", LIBRARY);
    box.file("src/part.scm", "(define part '(1))")
        .file("src/required.scm", "(define required '(2))");
    assertThat(export("src/main.scm").clean()).isEmpty();
    box.shell(
            "mv src 'other place' && cd 'other place' && touch -t 200001010000 * lib/* && umask 077"
                + " && TZ=Asia/Tokyo hashbang --export ../again.jar main.scm"
                + " && cd .. && cmp out.jar again.jar && rm -r 'other place'")
        .clean();
    assertThat(entries().values()).noneMatch(text -> text.contains(box.folder.toString()));
    assertThat(runJar("a b", "-x"))
        .isEqualTo(
            new Sandbox.Result(
                3,
                "(((1) (1) (quoted)) (2) \"src/main.scm\" (\"java -jar out.jar\" \"a b\" \"-x\"))",
                ""));
  }

  /** Each script has a name of another kind. The first has that of the library that it imports. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          util | --no-warn-undefined-variable --full-tailcalls | (eval '(define (f) unknown)) (define (g) unknown) (define (a n) (if (= n 0) 0 ((car (list a)) (- n 1)))) (display (a 1000000)) | 0
          my-tool.v2.scm | --r7rs | (import (scheme base) (scheme read)) (write (symbol? (read (open-input-string "#! x\\na:b")))) | #t
          a folder/2 wörds.scm | --script2 | (define-library (a b) (export x) (import (scheme base)) (begin (define x 1))) (import (a b)) (display x) | 1
          """)
  void anyNameAndKawasOptionsWork(String name, String options, String body, String output)
      throws IOException {
    String top =
        options.equals("--script2")
            ? "#!/bin/sh\nexec hashbang --script2 \"$0\" (\n"
            : "#!/usr/bin/env hashbang\n";
    box.file("lib/util.sld", LIBRARY);
    box.file(
        name,
        "%s#! import-path: \"%s/lib\"\n(import (util) (scheme write)) (write (twice 1)) %s"
            .formatted(top, box.folder, body));
    export((options.replace(' ', '|') + "|" + name).split("\\|", -1)).clean();
    assertThat(entries().values()).noneMatch(text -> text.contains(box.folder.toString()));
    assertThat(runJar().clean()).isEqualTo("(1 1 (quoted))" + output);
  }

  @Test
  void aScriptOfOnlyLibrariesDoesNothingUnlessJavaIsTooOld() throws IOException {
    box.file("main.scm", "(define-library (only) (import (scheme base)))");
    export("--scheme", "main.scm").clean();
    assertThat(runJar().clean()).isEmpty();
    box.file("later/" + SETTINGS, "java=99\n");
    pack("out.jar", "later");
    assertThat(entries().get("hashbang/runner/export/start/JavaCheck.class"))
        .as("a class that Java 8 loads")
        .startsWith("Êþº¾\0\0\0" + (char) 52)
        .doesNotContain("BootstrapMethods");
    assertThat(runJar().refusal())
        .isEqualTo(
            "This program needs Java 99 or later, but this is Java %d.\n"
                .formatted(Runtime.version().feature()));
  }

  @Test
  void constantsAndErrorsAreAsInARun() throws IOException {
    String tables =
        "(define table '(%s)) (define (parts) (append %s))"
            .formatted(
                numbered(2500, "(k%d . %<d)"),
                numbered(30, "(list " + numbered(100, "'(%d \"s\" %%1$d)") + ")"));
    box.file(
        "big.scm",
        """
        (define-library (big) (export (rename table table2) (rename parts parts2) vector2)
          (import (scheme base)) (begin (define vector2 '#(0 0)) %s))
        """
            .formatted(tables));
    box.file(
        "main.scm",
        """
        (import (big)) %s
        (define (show . all) (write all) (newline))
        (show (length table) (assq 'k2499 table) (equal? table table2) (eq? table table2))
        (show (length (parts)) (list-ref (parts) 2999) (equal? (parts) (parts2)))
        (define (a) '#(0 0)) (define (b) '#(0 0)) (define (s) "ab") (define (l) '(1 "x"))
        (define (try set x new) (guard (e (#t 'refused)) (set x 0 new) x))
        (show (try vector-set! (a) 9) (try vector-set! vector2 9) (try string-set! (s) #\\x))
        (show (try vector-set! (vector 0) 9) (b))
        (define (kind x) (match x ("s" 'text) (_ 'other))) (define cycle '#0=(a . #0#))
        (show (eq? (a) (a)) (eq? (a) (b)) (eq? (l) '(1 "x")) (eq? cycle (cdr cycle)))
        (show (eq? (s) "ab") (eq? 'dc:title 'dc:title) (eq? (car '(k:)) 'k:) '(-0.0 2/3 #!eof)
          (try bytevector-u8-set! '#u8(0) 9) (kind "s"))
        (error "no good")
        """
            .formatted(tables));
    export("main.scm").clean();
    Sandbox.Result script = box.hashbang("main.scm");
    Sandbox.Result jar = runJar();
    assertThat(jar.out())
        .isEqualTo(script.out())
        .startsWith(
            """
            (2500 (k2499 . 2499) #t #f)
            (3000 (99 "s" 29) #t)
            (refused refused refused)
            (#(9) #(0 0))
            (#t #f #f #t)
            """);
    assertThat(jar.status()).isEqualTo(255).isEqualTo(script.status());
    assertThat(jar.err()).contains("no good", "at main.run(main.scm:13)");
  }

  @Test
  void aLoadedFileMeetsTheHandlersAndTheManifestOfARun() throws Exception {
    compile(
        "loud",
        "LoudHandler",
        """
        import hashbang.reader.*;
        public class LoudHandler implements DirectiveHandler {
          public java.util.Optional<DirectiveValue> recognise(Directive directive, Source source) {
            if (directive.text().contains("shout")) System.err.println("heard");
            return java.util.Optional.empty();
          }
        }
        """);
    box.file("loud/META-INF/services/hashbang.reader.DirectiveHandler", "LoudHandler");
    box.file(
        "remote/test/loud/1/loud-1.pom",
        "<project><modelVersion>4.0.0</modelVersion><groupId>test</groupId>"
            + "<artifactId>loud</artifactId><version>1</version></project>");
    pack("remote/test/loud/1/loud-1.jar", "loud");
    for (String name : List.of("remote/test/loud/1/loud-1.pom", "remote/test/loud/1/loud-1.jar")) {
      byte[] bytes = Files.readAllBytes(box.folder.resolve(name));
      box.file(
          name + ".sha1",
          HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest(bytes)));
    }
    box.file(
        ".m2/settings.xml",
        """
        <settings><localRepository>%s/local</localRepository>
          <mirrors><mirror><id>m</id><mirrorOf>*</mirrorOf><url>%sremote</url></mirror></mirrors>
        </settings>
        """
            .formatted(box.folder, box.folder.toUri()));
    String met =
        """
        #! dependencies: test:loud:1
        #! java-options: -Dk=1
        #! class-path: res
        #! import-path: res
        #! java: 17
        """;
    String unmet = "#! dependencies: test:other:1\n#! java-options: -Dk=2\n";
    box.file("res/data", "").file("loaded.scm", unmet + met + "#! shout\n(display 2)");
    box.file(
        "main.scm",
        met
            + """
            (import (srfi 220))
            (add-line-directive-hook! (lambda (d) (write (line-directive-datums d))))
            (display (eval (read)))
            (load "loaded.scm")
            """);
    String home = "-Duser.home=" + box.folder;
    assertThat(export(home, "main.scm").status()).isZero();
    Sandbox.Result script = box.input("#! a\n(+ 0 1)").hashbang(home, "main.scm");
    box.input("").shell("rm -r local remote res").clean();
    box.input("#! a\n(+ 0 1)");
    String advice = "; a manifest acts only in the script that is run, so name it there\n";
    assertThat(runJar())
        .isEqualTo(script)
        .isEqualTo(
            new Sandbox.Result(
                0,
                "(a)1 (java-options: |-Dk=2|)(java-options: |-Dk=1|)(class-path: res)(java: 17)(shout)2",
                ("loaded.scm:1:1: warning - 'test:other:1' is not on the class path" + advice)
                    + ("loaded.scm:2:1: warning - the JVM was not started with '-Dk=2'" + advice)
                    + "heard\n"));
  }

  @Test
  void eachFileComesFromWhereItDoesInARun() throws IOException {
    String nine = "META-INF/versions/9/";
    jar("a.jar", Map.of(MANIFEST, "Class-Path: b[1].jar\n", "one", "a", nine + "five", "inactive"));
    jar(
        "b[1].jar",
        Map.of(
            MANIFEST,
            MULTI_RELEASE,
            nine + "one",
            "b9",
            "two",
            "b",
            nine + "two",
            "b9",
            nine + "three",
            "b9",
            "META-INF/versions/99/four",
            "b99"));
    jar(
        "c.jar",
        Map.of(MANIFEST, MULTI_RELEASE, "META-INF/versions/11/three", "c11", nine + "four", "c9"));
    box.file("files/six", "folder");
    box.file(
        "main.scm",
        "#! class-path: a.jar c.jar files\n"
            + SHOW
            + "(for-each show '(\"one\" \"two\" \"three\" \"four\" \"five\" \"six\"))");
    assertThat(export("main.scm").err()).hasLineCount(1).contains("lacks " + nine + "five of a");
    assertThat(runJar().clean())
        .isEqualTo("a;b9;b9;c9;-;folder;")
        .isEqualTo(box.hashbang("main.scm").clean());
  }

  @Test
  void aSignedJarLosesItsSignatureAndNothingElse() throws IOException {
    String keys = "META-INF/license-keys.properties";
    String nine = "META-INF/versions/9/text";
    jar("signed.jar", Map.of("text", "signed", keys, "k=1", nine, "nine"));
    box.shell(
        "keytool -genkeypair -keystore keys -storepass secret -alias a -keyalg EC -dname CN=test"
            + " && jarsigner -keystore keys -storepass secret signed.jar a");
    box.shell("grep -q META-INF/A.SF signed.jar").clean();
    box.file(
        "main.scm",
        "#! class-path: signed.jar\n%s(for-each show '(\"text\" \"%s\" \"%s\"))"
            .formatted(SHOW, keys, nine));
    export("main.scm").clean();
    assertThat(entries()).doesNotContainKeys("META-INF/A.SF", "META-INF/A.EC");
    assertThat(runJar().clean()).isEqualTo("signed;k=1;nine;");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          res "../up" "." | "../up/a%20b.txt" | | above
          "." "./res/" | "res/only.txt" | (module-name a.b.c) (module-export f) | only
          """)
  void resourceUrlReadsWhatItDoesInARun(String folders, String name, String head, String text)
      throws IOException {
    box.file("src/data.txt", "beside").file("src/res/data.txt", "inside");
    box.file("src/res/only.txt", "only").file("up/a b.txt", "above");
    box.file(
        "src/main.scm",
        """
        #! class-path: %s
        %s
        (define (f url) (guard (e (#t "!")) (read-line (open-input-file url))))
        (define-simple-class C () ((g url) (f url)))
        (display (map (lambda (url) ((C):g url))
          (list (resource-url "data.txt") (resource-url "res/data.txt") (resource-url %s)
            (resource-url "missing"))))
        """
            .formatted(folders, head == null ? "" : head, name));
    String expected = "(beside inside " + text + " !)";
    assertThat(box.hashbang("src/main.scm").clean()).isEqualTo(expected);
    assertThat(export("src/main.scm").status()).isZero();
    box.shell("rm -r src up").clean();
    assertThat(runJar().clean()).isEqualTo(expected);
  }

  @Test
  void javaOptionsAreCarriedOrNamed() throws IOException {
    box.file(
        "main.scm",
        """
        #! java-options: "-Da=b ü" -Dc=d -Xss200m --add-opens=java.base/java.util=ALL-UNNAMED -Xmx300m
        (define (deep n) (if (= n 0) 0 (+ 1 (deep (- n 1)))))
        (define type ::java.lang.Class java.util.ArrayList:class)
        (invoke (invoke type 'getDeclaredField "size") 'setAccessible #t)
        (write (list (java.lang.System:getProperty "a") (java.lang.System:getProperty "c") (deep 500000)))
        """);
    assertThat(export("main.scm").err())
        .isEqualTo(
            "main.scm:1:1: warning - a jar can't carry -Xmx300m; to apply it, run:"
                + " java -Xmx300m -jar out.jar\n");
    assertThat(box.run(Sandbox.JAVA, "-Dc=mine", "-jar", "out.jar").clean())
        .isEqualTo("(\"b ü\" \"mine\" 500000)");
    Sandbox.Result small = box.run(Sandbox.JAVA, "-Xss1m", "-jar", "out.jar");
    assertThat(small.err()).contains("StackOverflowError");
    assertThat(small.status()).isEqualTo(1);
  }

  @Test
  void theExportCompilesOnTheJvmOfARun() throws IOException {
    Optional<Path> home = homeOfJava21OrLater();
    assumeTrue(home.isPresent(), "needs Java 21 or later in /usr/lib/jvm");
    box.file("main.scm", "#! java: 21\n(display (java.lang.Math:clamp 5.0 1.0 3.0))");
    export("main.scm").clean();
    assertThat(entries().get(SETTINGS)).contains("java=21");
    assertThat(box.run(home.get() + "/bin/java", "-jar", "out.jar").clean()).isEqualTo("3.0");
  }

  @Test
  void withNoJvmThatIsNewEnoughNothingIsWritten() throws IOException {
    box.file("main.scm", "#! java: 99\n(display 1)");
    Sandbox.Result result = export("main.scm");
    assertThat(result.refusal()).contains("main.scm:1:1: ", "needs Java 99", "JAVA_HOME");
    assertThat(result.status()).isEqualTo(1);
    assertThat(box.folder.resolve("out.jar")).doesNotExist();
  }

  @Test
  void aWrongCommandLineHasItsOwnStatus() throws IOException {
    Sandbox.Result result = export();
    assertThat(result.refusal()).contains("needs a jar's name and then a script");
    assertThat(result.status()).isEqualTo(2);
  }

  private static String numbered(int count, String format) {
    return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(" "));
  }

  private static Optional<Path> homeOfJava21OrLater() throws IOException {
    for (File home :
        Objects.requireNonNullElse(new File("/usr/lib/jvm").listFiles(), new File[0])) {
      Path release = home.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readAllLines(release).stream()
              .anyMatch(line -> line.matches("JAVA_VERSION=\"(2[1-9]|[3-9]\\d).*"))) {
        return Optional.of(home.toPath());
      }
    }
    return Optional.empty();
  }
}
