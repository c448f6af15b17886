package hashbang.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.File;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReleaseIT extends SandboxFixture {
  private static final String ONE = "hashbang -e '(display 1)'";

  @Test
  void theArchiveWorksFromAnAwkwardPathThroughALink() throws IOException {
    box.file(
        "work/script", "#!/usr/bin/env hashbang\n#! SPDX-License-Identifier: MIT\n(display 42)");
    String unpack =
        """
        set -e; mkdir "$(<name)" links; chmod +x work/script
        tar -xzf '%s'/cli/target/hashbang-*.tar.gz -C "$(<name)"
        ln -s "$PWD/$(<name)"/hashbang-*/bin/hashbang links
        diff -r a*/hashbang-*/share '%1$s/cli/src/dist/share'
        """;
    box.file("name", "a é %20#?").shell(unpack.formatted(Sandbox.PROJECT)).clean();
    box.variable("PATH", box.folder.resolve("links") + File.pathSeparator + System.getenv("PATH"))
        .variable("XDG_CACHE_HOME", box.folder + "/c d")
        .variable("LC_ALL", "C");
    assertThat(box.shell("cd work && ./script && echo '(+ 1 2)' | hashbang --console").clean())
        .containsSubsequence("42", "kawa:1", "3");
    assertThat(box.shell("cd work && hashbang licenses .").out()).contains("MIT: 1 file\n  script");
    assertThat(
            box.shell(
                    "source a*/*/share/bash-completion/completions/hashbang; COMP_WORDS=(hashbang licenses --s) COMP_CWORD=2; _hashbang; echo $COMPREPLY")
                .clean())
        .isEqualTo("--spdx\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"list", "licenses"})
  void theCompletionOffersEachOptionInTheHelp(String command) throws IOException {
    String offered =
        box.shell(
                "source '"
                    + Sandbox.RELEASE
                    + "/share/bash-completion/completions/hashbang'; COMP_WORDS=(hashbang "
                    + command
                    + " --) COMP_CWORD=2; _hashbang; printf '%s\\n' \"${COMPREPLY[@]}\"")
            .clean();
    String helped =
        box.shell(
                "hashbang "
                    + command
                    + " --help | grep -oE '^ {2,6}(-., )?--[a-z-]+' | sed 's/.* //'")
            .clean();
    assertThat(offered.lines()).containsAll(helped.lines().toList()).contains("--exclude");
  }

  @ParameterizedTest
  @CsvSource({"help lis, list", "-J-Xmx1g list --p, --plugin", "-Da = b lic, licenses", "he, help"})
  void theCompletionFindsTheCommand(String typed, String offered) throws IOException {
    String complete =
        "source '%s/share/bash-completion/completions/hashbang'; COMP_WORDS=(hashbang %s); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _hashbang; echo \"${COMPREPLY[*]}\"";
    assertThat(box.shell(complete.formatted(Sandbox.RELEASE, typed)).clean())
        .isEqualTo(offered + "\n");
  }

  @Test
  void theClassArchiveIsMadeUnderConcurrentStartsAndRenewed() throws IOException {
    box.shell("cp -R '" + Sandbox.RELEASE + "' a:b && ln -s a:b copy").clean();
    box.variable(
            "PATH", box.folder.resolve("copy/bin") + File.pathSeparator + System.getenv("PATH"))
        .variable("XDG_CACHE_HOME", box.folder + "/cache")
        .variable("LC_ALL", "C");
    String usesArchive =
        "rm -f log; hashbang -J-Xlog:class+load:file=log -e '(display 1)' && grep -c 'kawa.repl source: shared' log";
    assertThat(box.shell("for i in 1 2 3; do " + ONE + " & done; wait").clean()).isEqualTo("111");
    assertThat(box.shell(usesArchive).clean()).isEqualTo("11\n");
    assertThat(
            box.shell("sleep 1; echo damaged > $(ls cache/hashbang/archives/*.jsa); " + usesArchive)
                .clean())
        .isEqualTo("11\n");
    assertThat(box.shell("touch -t 200001010000 copy/lib/kawa.jar; " + usesArchive).clean())
        .isEqualTo("11\n");
  }

  /**
   * This JVM fails to make class archives, which are slow to make and are tested above in such
   * folders.
   */
  @ParameterizedTest
  @ValueSource(strings = {"a:b", "é", "é: %20#?"})
  void worksFromAnyFolderInTheCLocale(String name) throws IOException {
    box.file("name", name).file("a.scm", "#! a\n(display 1)").variable("LC_ALL", "C");
    String java = "#!/bin/sh\ncase $* in *ClassList*) exit 1 ;; esac\nexec '%s' \"$@\"\n";
    box.file("jdk/bin/java", java.formatted(Sandbox.JAVA))
        .variable("JAVA_HOME", box.folder + "/jdk")
        .variable("XDG_CACHE_HOME", box.folder + "/cache");
    String script =
        "chmod +x jdk/bin/java; cp -R '%s' \"$(<name)\"; for mode in '' list; do \"$(<name)/bin/hashbang\" $mode a.scm; done";
    assertThat(box.shell(script.formatted(Sandbox.RELEASE)).clean()).startsWith("1a.scm:1:1");
  }

  @Test
  void aBuildLockIsTakenFromAStrangerButAwaitedFromItsHolder() throws IOException {
    box.file(
        "tools/mvn", "#!/bin/sh\necho >>../builds; until [ -f ../go ]; do sleep 0.1; done; false");
    String script =
        """
        mkdir clone; cp -R '%s'/{bin,libexec} clone; chmod +x tools/mvn; PATH=$PWD/tools:$PATH
        ln -s $$ clone/.build-lock # A live process, as if the holder's id were used again.
        clone/bin/hashbang 2>first &
        until [ -s builds ]; do sleep 0.1; done
        clone/bin/hashbang 2>second &
        until [ -s second ]; do sleep 0.1; done
        wc -l <builds; touch go; wait; cat second
        """;
    assertThat(box.shell(script.formatted(Sandbox.PROJECT)).clean())
        .containsPattern(
            "^ *1\nhashbang: waiting for the build in process \\d+\nhashbang: building");
  }

  @Test
  void aCopiedCacheKeepsItsClassArchive() throws IOException {
    String stamps = "ls -id cache/hashbang/archives/*";
    String before = box.ownCache().shell(stamps).clean();
    assertThat(box.shell(ONE + "; " + stamps).clean()).isEqualTo("1" + before);
  }

  @Test
  void runsWithNoWritableCache() throws IOException {
    box.file("file", "").variable("XDG_CACHE_HOME", box.folder + "/file");
    assertThat(box.shell(ONE).clean()).isEqualTo("1");
  }

  @Test
  void saysWhenThereIsNoJava() throws IOException {
    assertThat(box.variable("JAVA_HOME", box.folder.toString()).shell(ONE).refusal())
        .contains("no Java found");
  }
}
