package hashbang.directives;

import static hashbang.directives.Tool.pick;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.directives.editor.Setting;
import hashbang.directives.vim.VimSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that Vim has after opening a file must be those that the handler's settings give. */
class VimDifferentialTest {
  private static final int FILES = 400;
  private static final List<String> OPTIONS = List.of("sw", "tw", "et", "ai", "cms", "cinw");
  private static final String JUDGE =
      """
      set nocompatible modeline modelines=5 sw=8 tw=0 noet noai cms=%s cinw=if
      let results = []
      for i in range(FILES)
        silent! execute 'edit case' .. i
        call add(results, join([&sw, &tw, &et, &ai, &cms, &cinw], '|'))
        bwipeout!
      endfor
      call writefile(results, 'theirs')
      qall!
      """;

  @Test
  void findsTheOptionsThatVimSets(@TempDir Path folder) throws Exception {
    Random random = new Random(220);
    List<String> lines = Stream.generate(() -> modeline(random)).limit(FILES).toList();
    for (int i = 0; i < FILES; i++) {
      Files.writeString(folder.resolve("case" + i), lines.get(i));
    }
    Files.writeString(folder.resolve("judge.vim"), JUDGE.replace("FILES", String.valueOf(FILES)));
    Tool.run(folder, "vim", "-u", "NONE", "-i", "NONE", "-n", "-es", "-S", "judge.vim");

    List<String> theirs = Files.readAllLines(folder.resolve("theirs"));
    for (int i = 0; i < FILES; i++) {
      assertThat(optionsAfter(lines.get(i))).as(lines.get(i)).isEqualTo(theirs.get(i));
    }
    assertThat(theirs.stream().filter(options -> !options.equals(optionsAfter(""))).count())
        .isBetween(200L, FILES - 20L);
  }

  private static String optionsAfter(String line) {
    String[] values = {"8", "0", "0", "0", "%s", "if"};
    for (VimSettings vim : Recognised.ofType(VimSettings.class, line)) {
      for (Setting setting : vim.settings()) {
        String name = setting.name();
        int option = OPTIONS.indexOf(name.replaceAll("^no|[!+]$", ""));
        if (name.endsWith("+")) {
          values[option] =
              String.valueOf(
                  Integer.parseInt(values[option])
                      + Integer.parseInt(setting.value().orElseThrow()));
        } else if (option >= 0) {
          values[option] =
              setting
                  .value()
                  .orElse(
                      name.startsWith("no") || (name.endsWith("!") && values[option].equals("1"))
                          ? "0"
                          : "1");
        }
      }
    }
    return String.join("|", values);
  }

  private static String modeline(Random random) {
    String marker =
        random.nextInt(6) == 0
            ? pick(random, "Vim:", "VIM:", "vim :", "lex:", "vim<700:", "vim=703:", "vim9999:")
            : pick(random, "vim:", "vim:", "vi:", "ex:", "vim700:", "vim>702:", "vim<2000:");
    String set = pick(random, "", "", "set ", "se ");
    StringBuilder line =
        new StringBuilder(
            "#! "
                + pick(random, "", "", "text ", "a\t", "-*- x -*- ")
                + marker
                + pick(random, "", " ", "\t")
                + set);
    for (int count = 1 + random.nextInt(4); count > 0; count--) {
      line.append(
          pick(
              random,
              "sw=2",
              "sw=4",
              "sw\\:3",
              "tw=72",
              "tw =60",
              "tw+=5",
              "et",
              "noet",
              "et!",
              "ai",
              "noai",
              "cms=;\\ %s",
              "cms=\\:%s",
              "cms=a\\\\b%s",
              "cinw=a,b",
              "cinw=",
              "*/"));
      line.append(
          count == 1
              ? ""
              : pick(
                  random,
                  " ",
                  " ",
                  "\t",
                  set.isEmpty() ? ":" : " ",
                  set.isEmpty() ? " :: " : "  "));
    }
    return line + pick(random, ":", ":", " :", " : tw=9", "") + "\n";
  }
}
