package hashbang.directives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import hashbang.reader.Hashbang;
import hashbang.reader.Hooks;
import hashbang.reader.Installation;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import kawa.standard.Scheme;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decoding takes nothing from a port that the program made, or still uses. */
class PortsTest {
  @TempDir Path folder;
  private Installation installed;

  @BeforeEach
  void install() {
    Scheme.registerEnvironment();
    installed = Hashbang.builder().build().install();
  }

  @AfterEach
  void uninstall() {
    installed.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "#! coding: utf-8\n", "; \ufffd\n"})
  void aStreamIsReadAndNotTheFileOfItsName(String header) throws Throwable {
    Path file = Files.writeString(folder.resolve("rules.scm"), header + "(+ 2)");
    assertThat(Scheme.getInstance().eval(stream(header + "(+ 1)", file))).hasToString("1");
    assertThat(new LispReader(stream(header + "(+ 1)", file)).readObject()).hasToString("(+ 1)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"#! a", "#! coding: latin-1", "#!---\n---"})
  void aMarkOutlastsADirective(String directive) throws IOException {
    try (InPort port = open("#!/bin/sh\n" + directive + "\none\ntwo\n")) {
      port.mark(1000);
      port.readLine();
      assertThat(new LispReader(port).readObject()).hasToString("one");
      port.reset();
      assertThat(port.readLine()).isEqualTo("#!/bin/sh");
      assertThat(new LispReader(port).readObject()).hasToString("one");
      assertThat(new LispReader(port).readObject()).hasToString("two");
    }
  }

  @Test
  void aDeclarationHoldsForAllThatIsReadFromThePortAfterIt() throws IOException {
    try (InPort port = open("#! coding: latin-1\na\n" + "b\n".repeat(10_000) + "é")) {
      new LispReader(port).readObject();
      assertThat(new BufferedReader(port).lines()).last().isEqualTo("é");
    }
  }

  @Test
  void twoBadBytesAreNoMark() throws IOException {
    try (InPort port = open("éé a")) {
      assertThat(new LispReader(port).readObject()).hasToString("\ufffd\ufffd");
    }
  }

  @Test
  void aRealReplacementCharacterIsNoBadByte() throws Throwable {
    Path file =
        Files.writeString(folder.resolve("real.scm"), "#! \ufffd\n(define real \"\ufffd\")");
    assertThat(Scheme.getInstance().eval("(require \"" + file + "\") real")).hasToString("\ufffd");
    assertThat(Hashbang.readLineDirectives(InPort.openFile(file.toFile(), UTF_8))).hasSize(1);
  }

  @Test
  void replacingTheActionTurnsDecodingOff() throws IOException {
    Hooks.setAction("emacs", (value, directive) -> {});
    try (InPort port = open("#! coding: latin-1\né")) {
      assertThat(new LispReader(port).readObject()).hasToString("\ufffd");
      assertThat(Hashbang.readLineDirectives(open("#! coding: latin-1\n#! é")).get(1).text())
          .isEqualTo("é");
    } finally {
      Hooks.setAction("emacs", null);
    }
  }

  private InPort open(String latin1) throws IOException {
    Path file = Files.writeString(folder.resolve("data"), latin1, ISO_8859_1);
    return InPort.openFile(file.toFile(), UTF_8);
  }

  private static InPort stream(String text, Path name) throws IOException {
    return InPort.openFile(
        new ByteArrayInputStream(text.getBytes(UTF_8)), FilePath.valueOf(name.toFile()), UTF_8);
  }
}
