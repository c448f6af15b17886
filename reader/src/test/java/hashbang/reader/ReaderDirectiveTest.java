package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.FilePath;
import gnu.kawa.io.InPort;
import gnu.mapping.Values;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReaderDirectiveTest {
  private static final String LONGEST = "n".repeat(63);

  private static Hashbang.Builder builder() {
    return Hashbang.builder()
        .readerDirective("r6rs", port -> Values.empty)
        .readerDirective("one", port -> 1)
        .readerDirective("λ+", port -> 2)
        .readerDirective(LONGEST, port -> 3)
        .readerDirective("next", InPort::read)
        .readerDirective("two", port -> Values.values2(1, 2))
        .readerDirective(
            "broken",
            port -> {
              throw new IOException("no luck");
            });
  }

  private static Reading read(String text) {
    return Reading.of(new CharArrayInPort(text), builder());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      quoteCharacter = '¦',
      textBlock =
          """
          ¦#!r6rs a¦               → a
          (a #!r6rs)               → (a)
          (a . #!r6rs b)           → (a . b)
          '#!r6rs a                → (quote a)
          ¦#!r6rs¦                 → ¦¦
          (#!one #!λ+)             → (1 2)
          ¦#(#!one)¦               → #(1)
          (#!one"s")               → (1 "s")
          (#!next")                → (34)
          (#;#!one a)              → (a)
          (#0=#!one #0#)           → (1 1)
          (#!fold-case #!ONE)      → (1)
          (#!optional #!one #!key) → (#!optional 1 #!key)
          """)
  void readsAsItsValueOrAsWhitespace(String text, String data) {
    Reading reading = read(text);
    assertThat(reading.error()).isEmpty();
    assertThat(reading.writtenData()).isEqualTo(data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          (a #!broken) → <string>:1:4: #!broken failed: java.io.IOException: no luck
          (a #!two)    → <string>:1:4: #!two gave 2 values
          (a #!ones)   → unknown named constant #!ones; did you mean #!one?
          (a #!optinal) → unknown named constant #!optinal; did you mean #!optional?
          (a #!ONE)    → unknown named constant #!ONE; did you mean #!one?
          (a #!one: 1) → a directive needs a space after #!
          """)
  void aFaultIsAReadError(String text, String error) {
    assertThat(read(text).error()).contains(error);
  }

  @Test
  void aNameIsFoundWhereverTheBufferEnds() {
    for (int size : new int[] {1, 7, 8192}) {
      for (int blanks = 8120; blanks < 8200; blanks++) {
        Reader input =
            new StringReader(" ".repeat(blanks) + "#!" + LONGEST + " #!one") {
              @Override
              public int read(char[] out, int offset, int length) throws IOException {
                return super.read(out, offset, Math.min(length, size));
              }
            };
        InPort port = new InPort(input, FilePath.valueOf("in"));
        assertThat(Reading.of(port, builder()).writtenData()).isEqualTo("3 1");
      }
    }
    assertThat(read("#!" + LONGEST + "n").error()).contains("unknown named constant");
  }

  @ParameterizedTest
  @ValueSource(strings = {"eof", "optional", "fold-case", "", "a b", "a:", "/bin", ".x", "---x"})
  void aNameThatIsTakenOrUnreadableIsRefused(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hashbang.builder().readerDirective(name, port -> 1))
        .withMessageStartingWith("can't define #!" + name + ": ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hooks.setReaderDirective(name, port -> 1));
  }

  @Test
  void aProgramsDefinitionHidesTheConfigurationsUntilItIsTakenAway() {
    Hooks.setReaderDirective("one", port -> 11);
    try {
      assertThat(read("#!one").writtenData()).isEqualTo("11");
    } finally {
      Hooks.setReaderDirective("one", null);
    }
    assertThat(read("#!one").writtenData()).isEqualTo("1");
  }

  @Test
  void aScanRunsNone() {
    List<InPort> calls = new ArrayList<>();
    Hashbang hashbang = Hashbang.builder().readerDirective("a", calls::add).build();
    byte[] text = "#!a\n#! b".getBytes(UTF_8);
    assertThat(hashbang.scan("in", text, List.of()).directives()).hasSize(1);
    assertThat(calls).isEmpty();
  }
}
