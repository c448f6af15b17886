package hashbang.tests.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import hashbang.tests.fixtures.ExportFixture;
import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --export}, and the jars that it writes. */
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

  @ParameterizedTest
  @ValueSource(strings = {"util", "my-tool.v2.scm", "a folder/2 wörds.scm"})
  void anyNameWillDo(String name) throws IOException {
    String manifest = "#!/usr/bin/env hashbang\n#! import-path: \"" + box.folder + "/lib\"\n";
    box.file("lib/util.sld", LIBRARY).file(name, manifest + "(import (util)) (write (twice 1))");
    export(name).clean();
    assertThat(entries().values()).noneMatch(text -> text.contains(box.folder.toString()));
    assertThat(runJar().clean()).isEqualTo("(1 1 (quoted))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --r7rs | (import (scheme base) (scheme read) (scheme write)) (write (symbol? (read (open-input-string "#! x\\na:b")))) | #t
          --script2 | `#!/bin/sh\nexec hashbang --script2 "$0" (\n(display 1)` | 1
          --no-warn-undefined-variable | (eval '(define (f) unknown)) (define (g) unknown) (display 1) | 1
          --full-tailcalls | (define (a n) (if (= n 0) 0 ((car (list a)) (- n 1)))) (display (a 1000000)) | 0
          --scheme | (define-library (a b) (export x) (import (scheme base)) (begin (define x 1))) (import (a b)) (display x) | 1
          --scheme | (define-library (only) (import (scheme base))) | ``
          --scheme | (module-name a.b) (module-export f) (define (f) 1) (define-simple-class C () ((g) (f))) (display ((C):g)) | 1
          """)
  void optionsAndKindsOfModuleWork(String option, String script, String output) throws IOException {
    box.file("main.scm", script);
    export(option, "main.scm").clean();
    assertThat(runJar().clean()).isEqualTo(output);
  }

  @Test
  void anErrorEndsTheJarAsItEndsTheScript() throws IOException {
    box.file("main.scm", "(display 1)\n(error \"no good\")");
    export("main.scm").clean();
    Sandbox.Result result = runJar();
    assertThat(result.status()).isEqualTo(255);
    assertThat(result.out()).isEqualTo("1");
    assertThat(result.err()).contains("no good", "at main.run(main.scm:2)");
  }

  @Test
  void directivesAreReadAtRunTimeWithTheLibrariesHandlers() throws Exception {
    repository.publish(
        "loud",
        "test.LoudHandler",
        """
        package test;
        import hashbang.reader.*;
        public class LoudHandler implements DirectiveHandler {
          public java.util.Optional<DirectiveValue> recognise(Directive directive, Source source) {
            if (directive.text().contains("shout")) System.err.println("heard");
            return java.util.Optional.empty();
          }
        }
        """);
    box.file("loaded.scm", "#! dependencies: test:loud:1 test:other:1\n#! shout\n(display 2)");
    box.file(
        "main.scm",
        """
        #! repositories: %s
        #! dependencies: test:loud:1
        (import (srfi 220))
        (add-line-directive-hook! (lambda (d) (write (line-directive-datums d))))
        (display (eval (read)))
        (load "loaded.scm")
        """
            .formatted(repository.url()));
    assertThat(export("main.scm").status()).isZero();
    box.shell("rm -r local remote").clean();
    box.input("#! a\n(+ 0 1)");
    Sandbox.Result result = runJar();
    assertThat(result.out()).isEqualTo("(a)1 (shout)2");
    assertThat(result.err())
        .isEqualTo(
            "loaded.scm:1:1: warning - 'test:other:1' is not on the class path; a manifest acts only in the script"
                + " that is run, so name it there\nheard\n");
  }

  @Test
  void filesAreMergedDroppedOrKeptApart() throws IOException {
    String plugins = "META-INF/org/apache/logging/log4j/core/config/plugins/Log4j2Plugins.dat";
    for (String name : new String[] {"a", "b"}) {
      jar(
          name + "/lib.jar",
          Map.of(
              MANIFEST,
              "Manifest-Version: 1.0\nImplementation-Version: " + name + "\n",
              "META-INF/services/p.Service",
              name,
              "META-INF/spring.factories",
              "key=" + name,
              "reference.conf",
              "x=" + name,
              plugins,
              "\0\0\0\1" + name,
              "META-INF/LICENSE.txt",
              name,
              "NOTICE",
              name,
              "module-info.class",
              name,
              name + "/C.class",
              name,
              "clash.txt",
              name));
    }
    box.file("main.scm", "#! class-path: a/lib.jar b/lib.jar\n");
    assertThat(export("main.scm").err())
        .isEqualTo(
            "hashbang: warning: lib and lib~2 differ in clash.txt; the jar has only what is in lib\n");
    Map<String, String> entries = entries();
    assertThat(entries)
        .containsEntry("META-INF/services/p.Service", "a\nb")
        .containsEntry("META-INF/spring.factories", "key=a,b\n")
        .containsEntry("reference.conf", "x=b\nx=a")
        .containsEntry(plugins, "\0\0\0\2ab")
        .containsEntry("clash.txt", "a")
        .containsEntry("META-INF/licenses/lib/META-INF/LICENSE.txt", "a")
        .containsEntry("META-INF/licenses/lib~2/META-INF/LICENSE.txt", "b")
        .containsEntry("META-INF/licenses/lib~2/NOTICE", "b")
        .containsEntry(
            "META-INF/licenses/hashbang/LICENSE",
            Files.readString(Sandbox.PROJECT.resolve("LICENSE")))
        .doesNotContainKeys("module-info.class", "META-INF/LICENSE.txt");
    assertThat(entries.get("META-INF/licenses/kawa/LICENSE")).contains("Per Bothner");
    assertThat(entries.get(MANIFEST)).contains("Name: b/\r\nImplementation-Version: b\r\n");
  }

  @Test
  void eachFileComesFromWhereItDoesInARun() throws IOException {
    String nine = "META-INF/versions/9/";
    jar("a.jar", Map.of(MANIFEST, "Class-Path: b.jar\n", "one", "a", nine + "five", "inactive"));
    jar(
        "b.jar",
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
    assertThat(runJar().clean()).isEqualTo("a;b9;b9;c9;-;folder;").isEqualTo(run().clean());
  }

  @Test
  void aSignedJarLosesItsSignature() throws IOException {
    jar("signed.jar", Map.of("text", "signed"));
    box.shell(
        "keytool -genkeypair -keystore keys -storepass secret -alias a -keyalg EC -dname CN=test"
            + " && jarsigner -keystore keys -storepass secret signed.jar a");
    assertThat(box.shell("jar tf signed.jar").clean()).contains("META-INF/A.SF");
    box.file("main.scm", "#! class-path: signed.jar\n" + SHOW + "(show \"text\")");
    export("main.scm").clean();
    assertThat(entries()).doesNotContainKeys("META-INF/A.SF", "META-INF/A.EC");
    assertThat(runJar().clean()).isEqualTo("signed;");
  }

  @Test
  void aJarDoesNotSwallowItsEarlierSelf() throws IOException {
    box.file("src/main.scm", "#! class-path: \".\"\n");
    String export = "hashbang --export src/out.jar src/main.scm";
    box.shell(export + " && cp src/out.jar first && " + export + " && cmp first src/out.jar")
        .clean();
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing", "missing.jar", "res/data.txt"})
  void aClassPathEntryThatCannotBeUsedStopsTheExport(String entry) throws IOException {
    box.file("res/data.txt", "text").file("main.scm", "#! class-path: res " + entry + "\n");
    Sandbox.Result result = export("main.scm");
    assertThat(result.refusal())
        .contains("main.scm:1:1: ", "out.jar is not written: it would lack '" + entry + "'");
    assertThat(result.status()).isEqualTo(1);
    assertThat(box.folder.resolve("out.jar")).doesNotExist();
  }

  @Test
  void theExportCompilesOnTheJvmOfARun() throws IOException {
    box.file(
        "main.scm",
        """
        #! java: 21
        (display (java.lang.Math:clamp 5.0 1.0 3.0))
        """);
    box.file("home.scm", "#! java: 21\n(display (java.lang.System:getProperty \"java.home\"))");
    Sandbox.Result home = box.hashbang("home.scm");
    assumeFalse(home.err().contains("no such JVM was found"), "needs Java 21 or later");
    export("main.scm").clean();
    assertThat(entries().get(SETTINGS)).contains("java=21");
    assertThat(box.run(home.clean() + "/bin/java", "-jar", "out.jar").clean()).isEqualTo("3.0");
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
  void dotFilesAndJarsInAFolderAreLeftOut() throws IOException {
    box.file("src/main.scm", "#! class-path: \".\" named.jar \".named\"\n");
    box.file("src/.git/HEAD", "x").file("src/.named/kept", "x").file("src/sub/plain", "x");
    jar("src/named.jar", Map.of("inner", "x"));
    box.hashbang("--export", "src/earlier.jar", "src/main.scm").clean();
    box.file("src/.env", "x").file("src/.keys/a", "x").file("src/sub/.env", "x");
    jar("src/other.jar", Map.of("other", "x"));
    assertThat(export("src/main.scm").err())
        .isEqualTo(
            "hashbang: warning: dot files, dot folders and jars inside a class-path: folder are not"
                + " exported; 4 left out: .env, .keys, other.jar, ...\n");
    assertThat(entries().keySet())
        .contains("kept", "sub/plain", "inner")
        .noneMatch(name -> name.endsWith(".jar") || ("/" + name).contains("/."));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "." | data.txt | | beside
          res | res/data.txt | | inside
          res "." | data.txt | | beside
          "." "./res/" | res/data.txt | (module-name a.b.c) | inside
          "../up" | ../up/a%20b.txt | | above
          """)
  void resourceUrlReadsWhatItDoesInARun(String folders, String name, String head, String text)
      throws IOException {
    box.file("src/data.txt", "beside").file("src/res/data.txt", "inside");
    box.file("up/a b.txt", "above");
    box.file(
        "src/main.scm",
        """
        #! class-path: %s
        %s
        (display (read-line (open-input-file (resource-url "%s"))))
        (display (guard (e (#t "!")) (open-input-file (resource-url "missing"))))
        """
            .formatted(folders, head == null ? "" : head, name));
    assertThat(box.hashbang("src/main.scm").clean()).isEqualTo(text + "!");
    assertThat(export("src/main.scm").status()).isZero();
    box.shell("rm -r src up").clean();
    assertThat(runJar().clean()).isEqualTo(text + "!");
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
  void tooOldAJavaSaysSo() throws IOException {
    int version = Runtime.version().feature();
    box.file("main.scm", "(display 1)");
    export("main.scm").clean();
    box.file(SETTINGS, "java=99\n").shell("jar uf out.jar " + SETTINGS).clean();
    assertThat(entries().get("hashbang/runner/export/start/JavaCheck.class"))
        .as("a class that Java 8 loads")
        .startsWith("Êþº¾\0\0\0" + (char) 52)
        .doesNotContain("BootstrapMethods");
    assertThat(runJar().refusal())
        .isEqualTo("This program needs Java 99 or later, but this is Java " + version + ".\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2 | --export | needs a jar's name and then a script
          2 | --export main.scm | needs a jar's name and then a script
          2 | --export out.jar missing.scm | can't read missing.scm
          2 | --export out.jar main.scm extra | give 'extra' to the jar
          2 | --export out.jar -C main.scm | can't be used with -C
          1 | --export main.scm main.scm | is not a jar
          1 | --export part.jar main.scm | one of the files that the jar is made from
          1 | --export lib.jar main.scm | one of the files that the jar is made from
          1 | --export no/out.jar main.scm | there is no folder
          1 | --export out.jar bad.scm | bad.scm:2:1: too few expressions
          1 | --export out.jar constant.scm | java.lang.Object does not implement Externalizable
          1 | --export out.jar twins.scm | both make the class C
          """)
  void aFailureChangesNothing(int status, String arguments, String message) throws IOException {
    jar("lib.jar", Map.of("a", "b"));
    box.file("main.scm", "#! class-path: lib.jar\n(include \"part.jar\")").file("part.jar", "1");
    box.file("bad.scm", "(display 1)\n(if)").file("out.jar", "old");
    box.file("constant.scm", "(define-syntax m (lambda (x) (java.lang.Object))) (display (m))");
    box.file("twins.scm", "(require \"twin.scm\") (define-simple-class C ())");
    box.file("twin.scm", "(module-export) (define-simple-class C ())");
    String state = "find . -type f -exec cksum {} + | sort";
    String before = box.shell(state).clean();
    Sandbox.Result result = box.hashbang(arguments.split(" ", -1));
    assertThat(result.refusal()).contains(message);
    assertThat(result.status()).isEqualTo(status);
    assertThat(box.shell(state).clean()).isEqualTo(before);
  }
}
