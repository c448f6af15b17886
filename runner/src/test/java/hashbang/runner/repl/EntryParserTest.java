package hashbang.runner.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import hashbang.reader.Hooks;
import hashbang.reader.Installation;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.Scheme;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EntryParserTest {
  private final EntryParser parser = new EntryParser();
  private Installation installation;

  @BeforeEach
  void installTheReader() {
    Scheme.registerEnvironment();
    installation = Hashbang.builder().build().install();
    parser.setLanguage(Scheme.getInstance());
  }

  @AfterEach
  void removeTheReader() {
    installation.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "1", "(a\n b) (c)", "#! note", "(a #! note\n)", "#!```\n(\n```", "(list 1))"})
  void enterAcceptsCompleteFormsAndMistakes(String text) {
    assertThat(enter(text)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"(a", "(a) (b", "\"a", "#| a", "(a #! note )", "#! (a", "#!```\na"})
  void enterStartsANewLineInAnUnfinishedForm(String text) {
    assertThatThrownBy(() -> enter(text)).isInstanceOf(EOFError.class);
  }

  @Test
  void completesTheNameAtTheCursor() {
    assertThat(complete("(list (string-len", " 'a))")).containsExactly("string-length");
    assertThat(complete("(lambda (my-own) (my-o", "")).containsExactly("my-own");
    assertThat(complete("(my-o", "")).isEmpty();
  }

  @Test
  void aLineForAProgramIsAcceptedAsItIsAndNotCompleted() {
    parser.setLanguage(null);
    assertThat(enter("(a")).isEqualTo("(a");
    assertThat(complete("(string-len", "")).isEmpty();
  }

  @Test
  void aDirectiveInTheEditorReachesNoHook() {
    List<Directive> seen = new ArrayList<>();
    Hooks.withHook(seen::add, () -> enter("(a #! note\n)"));
    assertThat(Hooks.withHook(seen::add, () -> complete("#! note\n(string-len", ""))).isNotEmpty();
    assertThat(seen).isEmpty();
  }

  private String enter(String text) {
    return parser.parse(text, text.length(), ParseContext.ACCEPT_LINE).line();
  }

  private List<String> complete(String before, String after) {
    List<Candidate> candidates = new ArrayList<>();
    parser.complete(
        null, parser.parse(before + after, before.length(), ParseContext.COMPLETE), candidates);
    return candidates.stream().map(Candidate::value).distinct().toList();
  }
}
