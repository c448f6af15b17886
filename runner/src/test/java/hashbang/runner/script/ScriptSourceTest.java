package hashbang.runner.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.args.Invocation;
import hashbang.runner.fixtures.MachineFixture;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which manifests are known before Kawa starts. */
class ScriptSourceTest extends MachineFixture {
  private static final String SCRIPT =
      "#! dependencies: a:b:1\n;; A comment\n#! java-options: -Dk=1\n(display 1)\n";

  private final InputStream usualInput = System.in;

  @AfterEach
  void restoreInput() {
    System.setIn(usualInput);
  }

  @ParameterizedTest
  @CsvSource({
    "'', FILE",
    "'', -f FILE",
    "'', -C FILE",
    "'', --no-warn-unused -f FILE",
    "'', file://FILE",
    "'', --with-arg-count=1 -e (values) x FILE",
    "'#!/bin/sh\r\nexec \"(\n', --script2 FILE",
    "'#!/bin/kawa \\\n--r7rs --r5rs --scheme --script2\n', \\ FILE"
  })
  void aFileIsReadAsAWhole(String skipped, String commandLine) throws IOException {
    String script = file("a.scm", skipped + SCRIPT);
    assertIsWhole(
        manifestOf(commandLine.replace("FILE", script).split(" ", -1)), skipped.isEmpty() ? 1 : 3);
  }

  @Test
  void soIsAnExpression() {
    assertIsWhole(manifestOf("-e", SCRIPT), 1);
  }

  @Test
  void soIsStandardInputAsAFile() {
    System.setIn(stream(SCRIPT));
    assertIsWhole(manifestOf("-f", "-"), 1);
    assertThat(System.in).hasContent(SCRIPT);
  }

  @Test
  void aHeaderThatComesInPiecesIsReadUpToTheFirstDatumAndLeftForKawa() {
    for (int cut = 1; cut < SCRIPT.indexOf('('); cut++) {
      ByteArrayInputStream rest = stream("(display 2)");
      List<InputStream> pieces =
          List.of(stream(SCRIPT.substring(0, cut)), stream(SCRIPT.substring(cut)), rest);
      System.setIn(new SequenceInputStream(Collections.enumeration(pieces)));
      assertIsWhole(manifestOf(), 1);
      assertThat(rest.available()).isPositive();
      assertThat(System.in).hasContent(SCRIPT + "(display 2)");
    }
  }

  @Test
  void aScriptThatIsOnlyAnArgumentIsNotRead() throws IOException {
    String script = file("a.scm", SCRIPT);
    assertThat(manifestOf(file("b.scm", "1"), script).values()).isEmpty();
    assertThat(manifestOf("-e", "1", script).values()).isEmpty();
  }

  @Test
  void inputAtAPromptOrAfterAnActionIsNotReadAhead() {
    ByteArrayInputStream input = stream(SCRIPT);
    System.setIn(input);
    ScriptSource.readAll(Invocation.of(), true);
    ScriptSource.readAll(Invocation.of("-e", "1", "-s"), false);
    ScriptSource.readAll(Invocation.of("--version"), false);
    assertThat(input.available()).isEqualTo(SCRIPT.length());
  }

  private static ByteArrayInputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  private static void assertIsWhole(ScriptManifest manifest, int firstLine) {
    assertThat(manifest.problems()).isEmpty();
    assertThat(manifest.values())
        .extracting(value -> value.line() + " " + value.keyAndText())
        .containsExactly(
            firstLine + " dependencies a:b:1", (firstLine + 2) + " java-options -Dk=1");
  }
}
