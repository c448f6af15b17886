package hashbang.tests.editors;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EmacsIT extends EditorContract {
  private static final Path MODE =
      Sandbox.RELEASE.resolve("share/emacs/site-lisp/hashbang-mode.el");
  private static final String LITERAL = "(f #!```\n        a  \n        ```)\n";

  @Test
  void compilesWithoutWarningsAndPassesCheckdoc() throws IOException {
    box.file("hashbang-mode.el", Files.readString(MODE));
    String check =
        "(progn (byte-compile-file \"hashbang-mode.el\") (checkdoc-file \"hashbang-mode.el\"))";
    runEditor(List.of("-Q", "--batch", "--eval", check));
    assertThat(box.folder.resolve("hashbang-mode.elc")).exists();
  }

  @Test
  void tabAndIndentSexpLeaveALiteralAlone() throws IOException {
    assertThat(ask("(type-keys \"C-n TAB C-n TAB\")", LITERAL)).isEqualTo(LITERAL);
    String rest = "#! a\n   #! (\"b\nc\")\n   #!---\nd\n---\n   #!```\n e\n ```)\n";
    assertThat(ask("(type-keys \"C-M-q\")", "(f 1\n" + rest)).isEqualTo("(f 1\n   " + rest);
  }

  @Test
  void aNewlineInALiteralAddsAndDeletesNothingElse() throws IOException {
    assertThat(ask("(type-keys \"C-n C-e RET\")", LITERAL))
        .isEqualTo(LITERAL.replace("a  ", "a  \n"));
    assertThat(ask("(type-keys \"C-n C-n C-e RET\")", LITERAL)).isEqualTo(LITERAL + "\n");
    assertThat(ask("(type-keys \"M-> SPC a SPC RET\")", "(f #!```\n")).isEqualTo("(f #!```\n a \n");
  }

  @Test
  void checkParensFindsALiteralThatNeverCloses() throws IOException {
    assertThat(ask("(condition-case e (check-parens) (error (cadr e)))", "#!```\na\n``\n"))
        .contains("Unmatched");
  }

  @Test
  void anEditInANarrowedLiteralLeavesItOne() throws IOException {
    String edit =
        "(progn (picture) (narrow-to-region 7 12) (goto-char 7) (insert \"b\")"
            + " (syntax-propertize (point-max)) (widen) (picture))";
    assertThat(ask(edit, "#!```\n#! a\n```\n")).isEqualTo("lllll\nlllll\nlll\n");
  }

  @Test
  void turningTheModeOffRestoresTheBuffer() throws IOException {
    String state =
        """
        (concat (looks)
                (format "%S" (list (buffer-modified-p) (syntax-ppss (point-max))
                                   syntax-propertize-function indent-line-function
                                   syntax-propertize-extend-region-functions
                                   electric-indent-functions
                                   (next-single-property-change 1 'hashbang--face)))
                (reindent))
        """;
    String text = LITERAL + "#! it's (\n(g)\n";
    assertThat(ask("(progn (picture) (hashbang-mode -1) " + state + ")", text))
        .isEqualTo(ask("(let (scheme-mode-hook) (scheme-mode) " + state + ")", text));
  }

  @Override
  String editor() {
    return "emacs";
  }

  @Override
  void runOnEachFile(String action, boolean withHashbang) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Q", "--batch"));
    if (withHashbang) {
      arguments.addAll(
          List.of("-l", MODE.toString(), "--eval", "(add-hook 'scheme-mode-hook #'hashbang-mode)"));
    }
    arguments.addAll(
        List.of("-l", DRIVERS + "/driver.el", "--eval", "(each-file (lambda () " + action + "))"));
    runEditor(arguments);
  }

  @Override
  String picture() {
    return "(picture)";
  }

  @Override
  String looks() {
    return "(looks)";
  }

  @Override
  String reindent(boolean tabs) {
    return "(progn (setq indent-tabs-mode " + (tabs ? "t" : "nil") + ") (reindent))";
  }

  @Override
  String partner() {
    return "(partner)";
  }

  @Override
  String language() {
    return "(symbol-name major-mode)";
  }

  @Override
  String pictureAfterChange(int line, String old, String replacement) {
    return "(after-change %d \"%s\" \"%s\")".formatted(line, old, replacement);
  }
}
