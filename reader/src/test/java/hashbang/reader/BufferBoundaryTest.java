package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.lists.Pair;
import gnu.lists.Sequence;
import gnu.text.SourceMessages;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.Scheme;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each construct reads the same wherever in it a port's buffer runs out. */
class BufferBoundaryTest {
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample("(a\n#! b\n#! c\nd)", "(a d)", "1:1 b", "2:1 c"),
          new Sample("\n#! b é😀\n#!\n(d)", "(d)", "1:1 b é😀", "2:1 "),
          new Sample("(a\n#! b\n #|c|# #;e ; f\n#!fold-case D)", "(a d)", "1:1 b"),
          new Sample("(a\n#! (b\n c) #!optional #t)", "(a #!optional #t)", "1:1 (b\n c)"),
          new Sample("(a\n#! b\n#!---c\ne\n---\nd)", "(a d)", "1:1 b", "2:1 ---c\ne\n---"),
          new Sample("(a\n#! b\n#!```c\n e\n ```)", "(a \"e\\n\")", "1:1 b"),
          new Sample("'\n#! b\nd", "(quote d)", "1:1 b"));

  @TempDir Path folder;

  /** The directives' lines count from the sample's second. */
  record Sample(String text, String data, String... directives) {}

  enum Port {
    FILE,
    SCRIPT,
    PIPE,
    STRING
  }

  @BeforeAll
  static void useScheme() {
    Scheme.registerEnvironment();
  }

  @ParameterizedTest
  @EnumSource
  void asData(Port port) throws IOException {
    sweep(port, false);
  }

  @ParameterizedTest
  @EnumSource
  void asSource(Port port) throws IOException {
    sweep(port, true);
  }

  private void sweep(Port port, boolean compiled) throws IOException {
    for (Sample sample : SAMPLES) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        String text = sample.text().replace("\n", lineEnd);
        for (int inside = 0; inside <= text.length() + 4; inside++) {
          // Two lines of padding, so that the sample's line starts inside the buffer.
          String padding = " ".repeat(InPort.BUFFER_SIZE - 2 - inside) + "\n\n";
          List<String> read = read(open(port, padding + text), compiled);
          List<String> expected = new ArrayList<>(List.of(sample.directives()));
          expected.add(sample.data());
          assertThat(read).as("%d characters into %s", inside, text).isEqualTo(expected);
        }
      }
    }
  }

  private InPort open(Port port, String text) throws IOException {
    InputStream bytes = new ByteArrayInputStream(text.getBytes(UTF_8));
    return switch (port) {
      case FILE ->
          InPort.openFile(Files.writeString(folder.resolve("a.scm"), text).toFile(), UTF_8);
      case SCRIPT -> BinaryInPort.openHeuristicFile(bytes, FilePath.valueOf("a.scm"));
      case PIPE -> new BinaryInPort(bytes, FilePath.valueOf("/dev/stdin"));
      case STRING -> new CharArrayInPort(text);
    };
  }

  private static List<String> read(InPort port, boolean compiled) throws IOException {
    List<String> found = new ArrayList<>();
    LispReader reader = new LispReader(port, new SourceMessages());
    Hashbang hashbang =
        Hashbang.builder()
            .hook(d -> found.add(d.line() - 3 + ":" + d.column() + " " + d.text()))
            .build();
    try (port;
        Installation installed = hashbang.install()) {
      Compilation outer =
          Compilation.setSaveCurrent(
              compiled
                  ? Scheme.getInstance().getCompilation(reader, Language.PARSE_IMMEDIATE, null)
                  : null);
      try {
        for (Object form = reader.readCommand();
            form != Sequence.eofValue;
            form = reader.readCommand()) {
          found.add(Reading.written(((Pair) form).get(1)));
        }
      } finally {
        Compilation.restoreCurrent(outer);
      }
    }
    assertThat(reader.getMessages().toString(5)).isNull();
    return found;
  }
}
