package hashbang.directives;

import static hashbang.directives.Tool.pick;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import hashbang.directives.editor.Setting;
import hashbang.directives.vim.VimSettings;
import java.io.InputStream;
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

  /** Only a flag can be set to "no". A later Vim may have options that the list lacks. */
  private static final String OPTIONS_JUDGE =
      """
      let ours = filter(readfile('ours'), 'v:val !~ "^#"')
      let results = v:version > 900 || has('patch-9.0.1378') ? [] : ['too old']
      for entry in ours
        let name = trim(entry, '=')
        let theirs = exists('&' .. name) ? entry : 'no option'
        if exists('+' .. name)
          try
            execute 'set no' .. name
            let theirs = name
          catch /E474/
            let theirs = name .. '='
          endtry
        endif
        call add(results, theirs ==# entry ? 'same' : entry .. ' is ' .. theirs)
      endfor
      if v:version == 900 && !has('patch-9.0.1379')
        for name in getcompletion('', 'option')
          if exists('&' .. name) && index(ours, name) < 0 && index(ours, name .. '=') < 0
            call add(results, name .. ' is missing')
          endif
        endfor
      endif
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
        .isBetween(150L, FILES - 20L);
  }

  @Test
  void knowsTheOptionsThatVimHas(@TempDir Path folder) throws Exception {
    try (InputStream in = VimSettings.class.getResourceAsStream("options.txt")) {
      Files.copy(requireNonNull(in), folder.resolve("ours"));
    }
    Files.writeString(folder.resolve("judge.vim"), OPTIONS_JUDGE);
    Tool.run(folder, "vim", "-u", "NONE", "-i", "NONE", "-N", "-n", "-es", "-S", "judge.vim");

    List<String> verdicts = Files.readAllLines(folder.resolve("theirs"));
    assumeFalse(verdicts.contains("too old"), "Vim is older than the list");
    assertThat(verdicts).hasSizeGreaterThan(800).containsOnly("same");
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
                + pick(random, "", "", "text ", "a\t", "-*- x -*- ", "; ", ";")
                + marker
                + pick(random, "", " ", "\t")
                + set);
    boolean mayBeProse = marker.equals("ex:") || marker.equals("vi:");
    if (mayBeProse && random.nextInt(4) == 0) {
      line.append(pick(random, "metres ", "feet:", "nosw ", "et=1 ", "width=3 "));
    }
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
              line.indexOf("#! ;") == 0 ? "cinw=\\|,(" : "cinw=c",
              mayBeProse && set.isEmpty() ? "sw=5 */" : "*/"));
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
