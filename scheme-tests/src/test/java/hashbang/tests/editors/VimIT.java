package hashbang.tests.editors;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VimIT extends EditorContract {
  private static final String LITERAL = "(f #!```\n          \n        a\n        ```\n   b)\n";

  @ParameterizedTest
  @ValueSource(strings = {"=G", "j=G", "VG=", "jj==", "=%", "=Gj.", "=Gu"})
  void everyFormOfTheOperatorLeavesALiteralAlone(String keys) throws IOException {
    assertThat(ask(type(keys), LITERAL)).isEqualTo(LITERAL);

    // Keys that a user types pass through the main loop, which fires more events than :normal.
    box.file("a.scm", LITERAL.replace("   b", "b")).file("keys", keys + "G==:wq\n");
    runVim("--not-a-term", "-s", "keys", "a.scm");
    assertThat(box.folder.resolve("a.scm")).hasContent(LITERAL);
  }

  @Test
  void aNewLineCopiesTheIndentInALiteralAndComputesItInCode() throws IOException {
    assertThat(ask(type("jjoe:#\\<CR>c"), LITERAL))
        .isEqualTo(LITERAL.replace("a\n", "a\n        e:#\n        c\n"));
    assertThat(ask(type("4Goc"), LITERAL)).isEqualTo(LITERAL.replace("b)", "c\n   b)"));
  }

  @Test
  void aLiteralTypedIntoAPlainFileIsLeftAlone() throws IOException {
    assertThat(ask(type("A #!```\\<Esc>gg=G"), "(f\n a\n ```\nb)\n"))
        .isEqualTo("(f #!```\n a\n ```\n   b)\n");
  }

  @Test
  void indentingFollowsAnEditFarAbove() throws IOException {
    String body = " a\n".repeat(300);
    assertThat(ask(type("G==2GA #!```\\<Esc>gg=G"), "#! a\n(f\n" + body + " ```\nb)\n"))
        .isEqualTo("#! a\n(f #!```\n" + body + " ```\n   b)\n");
  }

  @Test
  void indentsWithHighlightingOff() throws IOException {
    assertThat(ask(type(":syntax off\\<CR>=G"), LITERAL.replace("   b", "b"))).isEqualTo(LITERAL);
  }

  @ParameterizedTest
  @ValueSource(strings = {"d%", "v%d", "jld%"})
  void percentIsAMotion(String keys) throws IOException {
    assertThat(ask(type(keys), "(a #! :-)\nb) c\n")).isEqualTo(" c\n");
  }

  @Test
  void anotherFileTypeGetsItsOwnSettingsBack() throws IOException {
    String settings = "[string([&indentexpr, &indentkeys, &copyindent, maparg('%')])]";
    assertThat(ask("[execute('set filetype=text')] + " + settings, List.of(LITERAL, "(a)\n")))
        .satisfies(answers -> assertThat(answers.get(0)).isEqualTo(answers.get(1)));
  }

  @Override
  String editor() {
    return "vim";
  }

  @Override
  void runOnEachFile(String action, boolean withHashbang) throws IOException {
    Path link = box.folder.resolve(".vim/pack/hashbang/start/hashbang");
    Files.createDirectories(link.getParent());
    Files.deleteIfExists(link);
    if (withHashbang) {
      Files.createSymbolicLink(link, Sandbox.RELEASE.resolve("share/vim/vimfiles"));
    }
    box.file(
        "run.vim",
        """
        try
          call EachFile('%s')
        catch
          verbose echo v:throwpoint v:exception
        endtry
        qall!
        """
            .formatted(action.replace("'", "''")));
    // Only a Vim with a screen brings its highlighting up to date after a change.
    String screen = action.startsWith("AfterChange") ? "--not-a-term" : "-es";
    runVim(screen, "-S", "run.vim");
  }

  @Override
  String picture() {
    return "Picture()";
  }

  @Override
  String looks() {
    return "Looks()";
  }

  @Override
  String reindent(boolean tabs) {
    return "Reindent(" + (tabs ? 1 : 0) + ")";
  }

  @Override
  String partner() {
    return "Partner()";
  }

  @Override
  String language() {
    return "[&filetype]";
  }

  @Override
  String pictureAfterChange(int line, String old, String replacement) {
    return "AfterChange(%d, '%s', '%s')".formatted(line, old, replacement);
  }

  private void runVim(String... arguments) throws IOException {
    Stream<String> common = Stream.of("-u", DRIVERS + "/driver.vim", "-i", "NONE", "-N");
    runEditor(Stream.concat(common, Stream.of(arguments)).toList());
  }

  private static String type(String keys) {
    return "Type(\"" + keys + "\")";
  }
}
