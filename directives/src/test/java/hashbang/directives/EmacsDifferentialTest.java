package hashbang.directives;

import static hashbang.directives.Tool.pick;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.directives.emacs.EmacsSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Emacs reads each generated file, then the values that the handler found, and compares them. */
class EmacsDifferentialTest {
  private static final int FILES = 400;
  private static final String JUDGE =
      """
      (dolist (case (with-temp-buffer (insert-file-contents "ours.el") (read (current-buffer))))
        (with-temp-buffer
          (insert-file-contents (car case))
          (let ((theirs (ignore-errors (append (reverse (hack-local-variables-prop-line))
                                               (reverse (hack-local-variables--find-variables)))))
                (ours (mapcar (lambda (pair) (cons (intern (car pair)) (read (cdr pair)))) (cdr case))))
            (princ (if (equal theirs ours) "same\\n" (format "%S: %S, not %S\\n" (buffer-string) theirs ours))))))
      """;

  @Test
  void findsTheVariablesThatEmacsFinds(@TempDir Path folder) throws Exception {
    Random random = new Random(220);
    StringBuilder ours = new StringBuilder("(");
    int recognised = 0;
    for (int i = 0; i < FILES; i++) {
      String text =
          switch (i % 4) {
            case 0 -> block(random);
            case 1 -> framedBlock(random);
            default -> propertyLine(random);
          };
      Files.writeString(folder.resolve("case" + i), text);
      ours.append("(\"case").append(i).append('"');
      List<EmacsSettings> found = Recognised.ofType(EmacsSettings.class, text);
      found.stream()
          .flatMap(emacs -> emacs.settings().stream())
          .forEach(
              setting ->
                  ours.append(
                      " ("
                          + quoted(setting.name())
                          + " . "
                          + quoted(setting.value().orElseThrow())
                          + ")"));
      ours.append(")\n");
      recognised += found.isEmpty() ? 0 : 1;
    }
    Files.writeString(folder.resolve("ours.el"), ours + ")");
    Files.writeString(folder.resolve("judge.el"), JUDGE);

    assertThat(Tool.run(folder, "emacs", "-Q", "--batch", "-l", "./judge.el"))
        .hasSize(FILES)
        .containsOnly("same");
    assertThat(recognised).isBetween(200, FILES - 20);
  }

  private static String propertyLine(Random random) {
    StringBuilder line =
        new StringBuilder(
            "#! " + pick(random, "", "a.scm ", "x", "; ") + "-*-" + pick(random, "", " ", "\t "));
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      line.append(
          random.nextInt(25) == 0 ? pick(random, "two words", "a: )", "a?: 1") : variable(random));
      line.append(count > 1 ? pick(random, ";", "; ", " ;; ", " ") : pick(random, "", " ", "; "));
    }
    return line
        + pick(
            random,
            "-*-",
            "-*-",
            "-*-",
            "-*- after",
            "-*- -*- a: 1 -*-",
            "-*- ;!#",
            "-*-",
            "-*-",
            "-*-",
            "")
        + "\n";
  }

  private static String block(Random random) {
    StringBuilder text =
        new StringBuilder("(f)\n#! " + pick(random, "Local Variables:", "local variables:") + "\n");
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      text.append("#! ")
          .append(pick(random, "", "  "))
          .append(variable(random))
          .append(pick(random, "", " ; why", " more"))
          .append('\n');
    }
    return text + "#! " + pick(random, "End:", "end:") + "\n#! after: 1\n";
  }

  /** A block behind a comment sign, where a value may go over several lines. */
  private static String framedBlock(Random random) {
    StringBuilder text = new StringBuilder("Local Variables:\n");
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      text.append(pick(random, "", "  "))
          .append(
              pick(
                  random,
                  variable(random),
                  variable(random),
                  "eval: (progn\n  (f \"(\") ; why (\n\n  (g ?\\)))",
                  "compile-command: \"make \\\n  -k\"",
                  "a: \"one\n\n  two; |\nb: 2\"",
                  "a:\n  72",
                  "a: ; why\n'\n[1\n2]",
                  "a: (\n-*- b: 1 -*-\nLocal Variables:\n)"))
          .append(pick(random, "\n", " ; why\n", " more\n"));
    }
    String prefix = pick(random, "#! ; ", "#! ; ", "#! ;", "#! ;;; ", "#!\t;\t");
    String suffix = pick(random, "\n", "\n", "***\n");
    return "(f)\n\n"
        + (text + "End:").lines().map(line -> prefix + line + suffix).collect(joining())
        + prefix
        + "after: 1\n";
  }

  private static String variable(Random random) {
    return pick(
            random, "mode", "Mode", "tab-width", "Fill-Column", "eval", "a/b", "x.y", "geiser:impl")
        + pick(random, ":", ": ", " : ", ":\t")
        + pick(
            random,
            "scheme",
            "72",
            "-1.5",
            "nil",
            "\"; \"",
            "\"a\\\"b\"",
            "(put 'f 'indent 1)",
            "((a . \")\") [1 2])",
            "'sym",
            "#'f",
            "`(a ,@b)",
            "?a",
            "(?\\; ?\\))",
            "a\\ b",
            "[a \"]\"]");
  }

  private static String quoted(String text) {
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
