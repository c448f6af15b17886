package hashbang.tests.scan;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

/** The way through {@code list --plugin}, and scans from Scheme. */
class PlugInIT extends SandboxFixture {
  private static final String IMPORT = "(import (srfi 220))\n";

  @Test
  void aJarAndASchemeFileGoTogetherAndOnlyTheirKindsReachTheListing() throws IOException {
    String resources = compileExampleHandler();
    ToolProvider jar = ToolProvider.findFirst("jar").orElseThrow();
    assertThat(
            jar.run(
                System.out,
                System.err,
                "cf",
                box.folder + "/a b.jar",
                "-C",
                box.folder + "/classes",
                ".",
                "-C",
                resources,
                "."))
        .isZero();
    String plugIn =
        """
        (display "loading ")
        (add-line-directive-kind! '|k\\x1b;| (lambda (d) (display "asked") '()))
        (set-line-directive-handler! '|k\\x1b;| (lambda (value d) (display "acted")))""";
    box.file("p.scm", IMPORT + plugIn).file("a.scm", "#! deprecated: yes");
    assertThat(box.hashbang("list", "--plugin", "p.scm", "--plugin", "a b.jar", "a.scm"))
        .isEqualTo(
            new Sandbox.Result(
                0, "a.scm:1:1  deprecated,k\\x1b;  deprecated: yes\n", "loading asked"));
  }

  @Test
  void theExampleCheckerAllowsExpressions() throws IOException {
    assertThat(
            checked(List.of("MIT", "Zlib or (MIT and ISC)", "Apache-2.0 WITH LLVM-exception"))
                .clean())
        .isEmpty();
  }

  @Test
  void theExampleCheckerRefusesExpressions() throws IOException {
    List<String> refused =
        List.of("MIT and GPL-2.0-only", "Zlib OR MIT AND Zlib", "MIT GPL-2.0-only", "(MIT");
    Sandbox.Result result = checked(refused);
    assertThat(result.out().lines())
        .isEqualTo(
            refused.stream()
                .map(each -> refused.indexOf(each) + ".scm:1: \"" + each + "\" is not allowed")
                .toList());
    assertThat(result.status()).isOne();
  }

  /** Runs the example on a file for each expression. */
  private Sandbox.Result checked(List<String> expressions) throws IOException {
    List<String> args = new ArrayList<>(List.of(Sandbox.PROJECT + "/examples/check-licences.scm"));
    for (int i = 0; i < expressions.size(); i++) {
      box.file(i + ".scm", "#! ; SPDX-License-Identifier: " + expressions.get(i));
      args.add(i + ".scm");
    }
    return box.hashbang(args.toArray(String[]::new));
  }

  @Test
  void aScriptIsWarnedOfAKindThatItCannotRemoveAndOfFaultsInAScanAndGoesOn() throws IOException {
    box.file("a b#%41.scm", "#lang racket\n#! 1)\n(f #:k #\\\")\n#! last");
    Sandbox.Result result =
        runScript(
            IMPORT
                + """
                (remove-line-directive-kind! 'spdx)
                (write (map line-directive-datums (scan-line-directives "a b#%41.scm")))""");
    assertThat(result.out()).isEqualTo("(#f (last))");
    assertThat(result.err())
        .hasLineCount(2)
        .startsWith("main.scm:2: warning - can't remove 'spdx'")
        .contains("\na b#%41.scm:2:5: warning - ");
  }
}
