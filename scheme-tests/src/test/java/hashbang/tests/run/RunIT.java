package hashbang.tests.run;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

class RunIT extends SandboxFixture {
  private static final String HOOK =
      "(import (srfi 220)) (add-line-directive-hook! (lambda (d) (display (line-directive-text d))))\n";

  @Test
  void passesOnArgumentsAndTheExitStatus() throws IOException {
    box.file("main.scm", "#!/usr/bin/env hashbang\n(write (command-line)) #! a\n(exit 3)");
    assertThat(box.hashbang("main.scm", "a b", "--help", "-Jx", "--offline", "*"))
        .isEqualTo(
            new Sandbox.Result(
                3, "(\"main.scm\" \"a b\" \"--help\" \"-Jx\" \"--offline\" \"*\")", ""));
  }

  @Test
  void takesKawasOptionsAndTheJvmsAroundItsOwn() throws IOException {
    box.file(
        "f.scm",
        "1\n#! a\n(display ((java.lang.System:getProperty \"k\"):concat (java.lang.System:getProperty \"j\")))");
    assertThat(
            box.shell(
                    "hashbang '-Dk=v w' -J-Xss1m --offline -J-Dj=u -e '(display 1) #! a' -f f.scm")
                .clean())
        .isEqualTo("1v wu");
    assertThat(box.hashbang("--version").clean()).containsPattern("^Hashbang \\d.*\nKawa 3.1.1");
    assertThat(box.hashbang("--help").clean()).contains("hashbang licenses", "--full-tailcalls");
  }

  @Test
  void aScriptBeyondAsciiRunsInTheCLocale() throws IOException {
    box.file("é/a.scm", "(display 1)").variable("LC_ALL", "C");
    assertThat(box.shell("hashbang */a.scm; cd */; hashbang a.scm").clean()).isEqualTo("11");
  }

  @Test
  void macrosRecurseAsDeeplyAsUnderKawa() throws IOException {
    String macro = "(define-syntax r (syntax-rules () ((_) 1) ((_ a . b) (r . b))))";
    assertThat(runScript(macro + "(display (let () (r" + " 1".repeat(2500) + ")))").clean())
        .isEqualTo("1");
  }

  @Test
  void r7rsKeepsItsOwnSyntax() throws IOException {
    box.file(
        "main.scm",
        "\n#! a\n(import (scheme base) (scheme write)) (display (symbol->string 'a:b))");
    assertThat(box.hashbang("--r7rs", "main.scm").clean()).isEqualTo("a:b");
  }

  @Test
  void aCompiledProgramKeepsItsDirectives() throws IOException {
    box.file(
        "main.scm",
        "(import (srfi 220))\n(write (map line-directive-datums (this-file-line-directives)))\n#! #0=(a . #0#)\n#!fold-case\n#! B\n"
            .getBytes("UTF-16"));
    assertThat(box.hashbang("--main", "-C", "main.scm").status()).isZero();
    Files.delete(box.folder.resolve("main.scm"));
    assertThat(box.run(Sandbox.JAVA, "-cp", Sandbox.RELEASE + "/lib/*:.", "main").clean())
        .isEqualTo("((#0=(a . #0#)) (b))");
  }

  @Test
  void hooksSeeLoadIncludeImportAndRead() throws IOException {
    box.file("hook.scm", HOOK)
        .file("a.scm", "1 #! A")
        .file("b.scm", "1 #! B")
        .file("c.scm", "(define-library (c) #! C\n)");
    box.file("main.scm", "(load \"a.scm\") (include \"b.scm\") (import (c)) (read)")
        .input("#! D\n1");
    assertThat(box.hashbang("-f", "hook.scm", "-f", "main.scm").clean()).isEqualTo("ABCD");
  }

  @Test
  void aFaultInALoadedFileStopsTheProgram() throws IOException {
    box.file("lib.scm", "1\n#! a\n").file("bad.scm", "1\n#! (\n");
    assertThat(
            runScript(
                    "(import (srfi 220)) (add-line-directive-hook! (lambda (d) (error \"refused\"))) (load \"lib.scm\") (display 1)")
                .refusal())
        .containsPattern("lib.scm:2:1: .*refused");
    assertThat(runScript("(load \"bad.scm\") (display 1)").refusal()).startsWith("bad.scm:2:1: ");
  }

  @Test
  void aWarningAtTheEndOfALoadedFileIsShown() throws IOException {
    box.file("lib.scm", "1\n#! :-)");
    assertThat(runScript("(load \"lib.scm\")").err())
        .startsWith("lib.scm:2:6: warning - ")
        .hasLineCount(1);
  }

  @Test
  void aBadByteNeverCutsAProgramShort() throws IOException {
    box.file("main.scm", "(define a 1)\n; ©\n(display 2)".getBytes(ISO_8859_1))
        .file("data", "1\n#! ©\n2".getBytes(ISO_8859_1));
    assertThat(box.hashbang("main.scm").refusal()).startsWith("main.scm:2:3: ");
    assertThat(box.hashbang("-C", "main.scm").refusal()).contains("main.scm:2:3: ");
    assertThat(box.shell("hashbang -f - < main.scm").refusal()).startsWith("/dev/stdin:2:3: ");
    assertThat(box.shell("hashbang < main.scm").refusal()).startsWith("/dev/stdin:2:3: ");
    assertThat(box.shell("hashbang -e '(list (read) (read))' < data").refusal())
        .startsWith("/dev/stdin:2:4: ");
  }

  @Test
  void standardInputIsWholeAfterItsHeaderHasBeenRead() throws IOException {
    assertThat(box.input("#! note: \"a\\n\"\n(display 3)\n").hashbang().clean()).isEqualTo("3");
  }

  @Test
  void aReplOnAPipeGoesOnAfterAFault() throws IOException {
    assertThat(box.input("#! a\n(+ 40 2)\n#! #! b\n(+ 50 2)\n").hashbang("--console").out())
        .containsSubsequence("42", "52");
  }

  @Test
  void theReplIsInTheThreadOfTheFilesBeforeIt() throws IOException {
    box.file("setup.scm", "(define local (java.lang.ThreadLocal)) (local:set 4142)");
    assertThat(box.input("(local:get)\n(exit 3)\n").hashbang("--console", "-f", "setup.scm", "-s"))
        .matches(result -> result.status() == 3 && result.out().contains("4142"));
  }

  @Test
  void refusesHostileInputInASmallHeap() throws IOException {
    record Hostile(String file, String start, String filler, int count, String limit) {}
    List<Hostile> all =
        List.of(
            new Hostile("word.scm", "#! ", "a", 100 << 20, "limit of 65,536"),
            new Hostile("lists.scm", "#! ", "(", 1_000_000, "limit of 65,536"),
            new Hostile("quotes.scm", "#! ", "'", 60_000, "limit of 200"),
            new Hostile("lines.scm", "#! (", "a\n", 1_000_000, "limit of 65,536"),
            new Hostile("front.scm", "#!---\né\n", "a", 40 << 20, "limit of 16 MiB"),
            new Hostile("fence.scm", "#!```\n日\n", "a\n", 20 << 20, "limit of 16 MiB"));
    for (Hostile one : all) {
      box.file(one.file, "\n" + one.start + one.filler.repeat(one.count));
      assertThat(box.hashbang("-J-Xmx128m", one.file).refusal())
          .startsWith(one.file + ":2:1: ")
          .contains(one.limit);
    }
    String errors = box.shell("hashbang -J-Xmx128m list *.scm").err();
    all.forEach(one -> assertThat(errors).containsPattern(one.file + ":2:1: .*" + one.limit));
  }
}
