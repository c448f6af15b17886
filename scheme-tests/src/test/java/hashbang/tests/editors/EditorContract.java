package hashbang.tests.editors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What must hold in each editor, with the files of the release. A picture of a text has {@code d}
 * for each character of a directive or frontmatter, {@code l} for a literal, and a dot for the
 * rest.
 */
abstract class EditorContract extends SandboxFixture {
  static final Path DRIVERS = Sandbox.PROJECT.resolve("scheme-tests/src/test/editors");

  private static final String PLAIN =
      """
      #!r6rs
        (define (f a #!optional b) ; #!x
      "two
         lines" #| and (
      |# #;(g
      1) #\\( '|a b|
      (let ((x 1)
      (y 2))
      \t#!eof))
      """;

  /** An indented program. The | is a margin. A ~ is a space that the editor must supply. */
  private static final String MODEL =
      """
      |#!/usr/bin/env hashbang
      |#!---toml
      |\tname = "(
      |         \s
      |   [a
      |---
      |(import (srfi 220))
      |(define (show)
      ~~#! ; :-( "
      ~~(write #!```sql
      |          SELECT ")
      |            \s
      |
      |          \t;; tab
      |            #! no
      |          !```)
      ~~#! note ("a
      |          b")
      ~~(write #!````
      |\t```
      |\t\s
      |\t````)
      ~~(write "c
      |     d"))
      |(show)
      |(write (map line-directive-text (this-file-line-directives)))
      """
          .replaceAll("(?m)^\\|", "");

  static final String MISINDENTED = MODEL.replace("~~", "     ");
  static final String INDENTED = MODEL.replace('~', ' ');

  /** The editor's command, and its folder in the release's {@code share}. */
  abstract String editor();

  /** Saves in {@code out} what {@code action} gives for each of the files in {@code in}. */
  abstract void runOnEachFile(String action, boolean withHashbang) throws IOException;

  // The actions, in the language of the editor's driver.

  abstract String picture();

  abstract String looks();

  abstract String reindent(boolean tabs);

  abstract String partner();

  abstract String language();

  abstract String pictureAfterChange(int line, String old, String replacement);

  @Test
  void highlightsTheDirectivesThatAScanFinds() throws IOException {
    List<String> texts =
        List.of(
            "#!/usr/bin/env hashbang \"(\n(a)\n#!/not/here\n",
            "#! /bin/hashbang \\\n -x \"\n(a \"b\")\n",
            "#!\n(a)\n#!\tb\n#!",
            "(a #! it's é\n b) (c) #! d ; \"\n(e \"f\")\n",
            "#! see (a\n \"b)\" ; )\n (c #\\) |)|)) (code) #! again\n(code)\n",
            "#! \"a\nb\" (code)\n#! |a\nb| c\n#! a #| b #| c |#\n |# (code)\n",
            "#! a,\n(code)\n#! #;\n(code)\n#! #(a\nb) c\n#! #u8(1\n2) c\n#! [a\nb]\n",
            "#! a) (b\nc)\n#! #bad (b\nc)\n#! . (b\nc)\n#! (#bad) (b\nc)\n#! (#bad\nb) c\n",
            "#! (never\n(code)\n#! \"never\n(code)\n#! #| never\n(code)\n#! |never\n(code)\n",
            "#! (a\n#! b)\n(code)\n",
            "#! #\\( #\\\" #\\; a#b\n(code \")\")\n#! ; vim: set isk+=\\| :\n(|a|)\n",
            "#! a !#\n(code)\n#! b ;!#\n(code)\n",
            "#!/usr/bin/guile \\\n-e main\n-s \"$0\" '(\n!#\n(code)\n#! a\n#!\nit's\n !#\n(code)\n",
            "#!r6rs #!fold-case (lambda (#!optional a #!rest b) #!eof) #!-- #!`` a\n",
            "\"#! a\n#! b\" ; #! c\n#| #! d #| |#\n#! e |# |#! f| #\\#! g\n",
            "(a#! b\n '#! c\n d `(,#! e\n f) #\\a#! g\n #(#! h\n))\n(import #! i\n (a #! j\n))\n",
            "#;(a \"#! b\" (c #! d)\n)) #! e\n#; #! f\n(g) #! h\n",
            "#!---toml\na = \"(\n ---\n----\n#! b\n--- \n(code)\n#!----\n---\n----\n#! c\n",
            "(a #!```\n#! b \"\n````\n!``` #! c\n)\n");
    List<String> pictures = ask(picture(), texts);
    List<JsonNode> listed =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(box.hashbang("list", "--json", "in").out())
            .readAll();
    assertThat(listed).hasSizeGreaterThan(40);
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      assertThat(ink(text, pictures.get(i).replace('l', '.')))
          .as(text)
          .isEqualTo(ink(text, pictureOfScan(text, "in/" + i + ".scm", listed)));
    }
  }

  @Test
  void aLiteralEndsAtExactlyAsManyBackticks() throws IOException {
    assertThat(ask(picture(), "(a '#!````b\n ```\n `````\n !```` c)\n"))
        .isEqualTo("....lllllll\nllll\nllllll\nllllll...\n");
  }

  @Test
  void mixedLineEndsMakeNoDifference() throws IOException {
    String text = "#!\n#!---\na\n---\n(b)\n#!```\nc\n```\n(d)\n#!\ne\n!#\n";
    String mixed = ";\n" + text.replace("\n", "\r\n");
    assertThat(ask(picture(), mixed).lines().skip(1).map(line -> line.substring(0, 1)))
        .containsExactly("d", "d", "d", "d", ".", "l", "l", "l", ".", ".", ".", ".");
  }

  @Test
  void aLongLiteralIsOneFromEitherEnd() throws IOException {
    String text = "(a #!```\n" + "(b \"\n#! c\n".repeat(701) + "```)\n#! d\n";
    assertThat(ask(picture(), text))
        .isEqualTo("...lllll\n" + "llll\n".repeat(1402) + "lll.\ndddd\n");
  }

  @Test
  void highlightingFollowsAnEdit() throws IOException {
    String body = "#! a\n" + "(b c)\n".repeat(200);
    assertEdit("#! x\n#!``\n" + body + "```\n#! d\n", 2, "``", "```");
    assertEdit("#!```\n" + body + "```\n#! d\n", 1, "#!", "");
    assertEdit("#!```\n" + body + "``\n#! d\n", 203, "``", "```");
    assertEdit("#!```\n" + body + "```\n#! d\n", 203, "`", "");
    assertEdit("#!---\n" + body + "--\n(e)\n", 203, "--", "---");
    assertEdit("#! (a\nb\nc d\n(e)\n", 3, "c", "c)");
    assertEdit("#! (a\nb\nc) d\n(e)\n", 3, ")", "");
    assertEdit("#! |a\n#! b\nc d\n(e)\n", 3, "c", "c|");
    assertEdit("#!\na\n!\n(e)\n", 3, "!", "!#");
  }

  @Test
  void bracketsAndQuotesInThemAreNotCode() throws IOException {
    List<String> texts =
        Stream.of(
                "#! :-)",
                "#! ; ( \" | #|",
                "#! ; a \\",
                "#! it's [",
                "#! 5\" disk",
                "#! a | b",
                "#! a #| b",
                "#! (a\n \")\")",
                "#!```\n ) \" #| \\\n ```",
                "#;(#!```\n ) \"\n ```)",
                "#!---\n) \"\n---")
            .map(inside -> "#!/bin/hashbang (\n(a " + inside + "\n (b))\n(c)\n")
            .toList();
    assertThat(ask(partner(), texts).stream().map(String::strip))
        .containsExactlyElementsOf(
            texts.stream().map(text -> text.lines().count() - 1 + ":5").toList());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reindentingMovesOnlyCode(boolean tabs) throws IOException {
    assertThat(ask(reindent(tabs), MISINDENTED)).isEqualTo(INDENTED);
  }

  @Test
  void directivesDoNotChangeHowCodeIsIndented() throws IOException {
    String code =
        """
        (define (f x)%s
        (let ((a 1)%s
        [b (g "(" #\\))])
        (cond ((h a)%s
        b)
        (else%s
        (list 'é a
        b) (1 2
        3)))))
        (f%s
        1)
        """;
    String directive = " #! :-) ( \"";
    String stock = ask(reindent(false), false, List.of(code.replace("%s", ""))).get(0);
    assertThat(ask(reindent(false), code.replace("%s", directive)).replace(directive, ""))
        .contains("\n  (let")
        .isEqualTo(stock);
  }

  @Test
  void plainSchemeLooksAndIndentsAsBefore() throws IOException {
    List<String> texts = List.of(PLAIN, "  (a \"#! b\"\nc\n\"\n   d\")\n");
    for (String action : List.of(looks(), reindent(true))) {
      assertThat(ask(action, texts)).isEqualTo(ask(action, false, texts));
    }
  }

  @Test
  void theShebangSelectsScheme() throws IOException {
    List<String> ours =
        List.of(
            "#!/usr/bin/env hashbang",
            "#! /usr/bin/env hashbang",
            "#!/usr/bin/env -S hashbang --r7rs",
            "#!/usr/bin/env -S -u A B=c hashbang -J-Xmx1g",
            "#!/usr/bin/env -Shashbang --r7rs",
            "#!/usr/bin/env --split-string=hashbang --r7rs",
            "#!/opt/hashbang-0.1.0/bin/hashbang",
            "#!  ./bin/hashbang --offline");
    List<String> others =
        List.of("#!/usr/bin/env hashbangs", "#!/opt/hashbang/sh", "#!/bin/sh hashbang");
    for (String line : Stream.concat(ours.stream(), others.stream()).toList()) {
      box.file("in/script" + line.hashCode(), line + "\n(a)\n");
    }
    Files.createDirectories(box.folder.resolve("out"));
    runOnEachFile(language(), true);
    assertThat(ours).allMatch(line -> answer("script" + line.hashCode()).startsWith("scheme"));
    assertThat(others).noneMatch(line -> answer("script" + line.hashCode()).startsWith("scheme"));
  }

  String ask(String action, String text) throws IOException {
    return ask(action, List.of(text)).get(0);
  }

  List<String> ask(String action, List<String> texts) throws IOException {
    return ask(action, true, texts);
  }

  /** Runs the editor, which must not complain, or skips the test where it is not installed. */
  void runEditor(List<String> arguments) throws IOException {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, editor()))),
        editor() + " is not installed");
    // Vim quits when its input ends, so the input is a pipe that stays open.
    String script = "rm -f input; mkfifo input; exec \"$0\" \"$@\" <>input";
    box.variable("HOME", box.folder.toString())
        .run(
            Stream.concat(Stream.of("bash", "-c", script, editor()), arguments.stream())
                .toArray(String[]::new))
        .clean();
  }

  private List<String> ask(String action, boolean withHashbang, List<String> texts)
      throws IOException {
    box.shell("rm -rf in out; mkdir out").clean();
    for (int i = 0; i < texts.size(); i++) {
      box.file("in/" + i + ".scm", texts.get(i));
    }
    runOnEachFile(action, withHashbang);
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < texts.size(); i++) {
      answers.add(answer(i + ".scm"));
    }
    return answers;
  }

  private String answer(String name) {
    try {
      return Files.readString(box.folder.resolve("out").resolve(name));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** After the edit, the buffer must look as the edited text does when it is opened. */
  private void assertEdit(String text, int line, String old, String replacement)
      throws IOException {
    List<String> lines = new ArrayList<>(text.lines().toList());
    lines.set(line - 1, lines.get(line - 1).replaceFirst("\\Q" + old + "\\E", replacement));
    List<String> opened = ask(picture(), List.of(text, String.join("\n", lines) + "\n"));
    assertThat(ask(pictureAfterChange(line, old, replacement), text))
        .isNotEqualTo(opened.get(0))
        .isEqualTo(opened.get(1));
  }

  private static String pictureOfScan(String text, String file, List<JsonNode> listed) {
    StringBuilder picture = new StringBuilder(".".repeat(text.length()));
    for (JsonNode directive : listed) {
      if (directive.get("file").asText().equals(file)) {
        int start = directive.get("column").asInt() - 1;
        for (String line : text.lines().limit(directive.get("line").asInt() - 1).toList()) {
          start += line.length() + 1;
        }
        String source = directive.get("text").asText();
        int end = text.indexOf(source, start + 2) + source.length();
        picture.replace(start, end, "d".repeat(end - start));
      }
    }
    return picture.toString();
  }

  /** The picture with the text's white space, whose highlighting can't be seen. */
  private static String ink(String text, String picture) {
    StringBuilder ink = new StringBuilder(text);
    for (int i = 0; i < text.length(); i++) {
      if (!Character.isWhitespace(text.charAt(i))) {
        ink.setCharAt(i, picture.charAt(i));
      }
    }
    return ink.toString();
  }
}
