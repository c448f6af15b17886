package hashbang.directives;

import static hashbang.directives.Tool.pick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import hashbang.directives.shebang.LinuxShebang;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A shebang must have a fault just if Linux and GNU env fail to start its program by it. */
@EnabledOnOs(OS.LINUX)
class EnvDifferentialTest {
  private static final int FILES = 600;

  /** A final "!#" that reaches the program would be taken for its script. */
  private static final String PROGRAM =
      """
      #!/bin/sh
      for word; do case $word in *'!#') exit ;; esac; done
      echo started
      """;

  /**
   * Given no program, env runs the script, and so itself, for ever. The script's name has a "=",
   * which makes it an assignment instead.
   */
  private static final String JUDGE =
      """
      chmod +x prog case=*
      for i in $(seq 0 $1); do
        if [ "$(V=v "./case=$i")" = started ]; then echo true; else echo false; fi
      done
      """;

  @Test
  void findsFaultsWhereEnvDoes(@TempDir Path folder) throws Exception {
    assumeTrue(
        String.join("", Tool.run(folder, "env", "--version")).contains("(GNU coreutils) 9."),
        "env is not GNU's, version 9");
    Random random = new Random(220);
    List<String> lines = Stream.generate(() -> shebang(random)).limit(FILES).toList();
    for (int i = 0; i < FILES; i++) {
      Files.writeString(folder.resolve("case=" + i), lines.get(i) + "\n");
    }
    Files.writeString(folder.resolve("prog"), PROGRAM);

    List<String> started = Tool.run(folder, "sh", "-c", JUDGE, "sh", String.valueOf(FILES - 1));
    for (int i = 0; i < FILES; i++) {
      List<String> faults = LinuxShebang.faults(lines.get(i));
      assertThat(String.valueOf(faults.isEmpty()))
          .as("%s: %s", lines.get(i), faults)
          .isEqualTo(started.get(i));
    }
    assertThat(started.stream().filter("true"::equals).count()).isBetween(150L, FILES - 150L);
  }

  private static String shebang(Random random) {
    StringBuilder line = new StringBuilder(pick(random, "#!", "#! ") + "/usr/bin/env ");
    if (random.nextInt(5) > 0) {
      line.append(
          random.nextInt(10) == 0
              ? pick(random, "-i -S ", "--split-string ", "-s ", "-0S ")
              : pick(random, "-S ", "-S ", "-S", "-S\t", "-iS ", "--split-string=", "--sp="));
      line.append(random.nextInt(3) == 0 ? beforeProgram(random) + " " : "");
    }
    line.append(pick(random, "./prog", "./prog", "./prog", "\"./prog\"", "./'prog'"));
    for (int count = random.nextInt(3); count > 0; count--) {
      line.append(pick(random, " ", "\t", "\\_")).append(argument(random));
    }
    return line + pick(random, "", "", "", "", " ", "\r", " \r", " !#", " ;!#", " # !#");
  }

  private static String beforeProgram(Random random) {
    return pick(
        random,
        "A=b",
        "A='b c'",
        "A=${V}",
        "A=b -i",
        "-i",
        "-",
        "--",
        "-- -",
        "- -i",
        "-u A",
        "-uA=b",
        "-u ''",
        "-C .",
        "--chdir=.",
        "--unset A",
        "-x",
        "--no",
        "--i",
        "--ignore-e",
        "--debug=1",
        "--null",
        "--help",
        "--ignore-signal",
        "--default-signal=pipe,SIGINT,15",
        "--block-signal=NONE",
        "-S",
        "#",
        "''");
  }

  private static String argument(Random random) {
    return random.nextInt(4) == 0
        ? pick(
            random, "$V", "$", "${1}", "${}", "${V", "${V:-a}", "\"$V\"", "\"a", "it's", "\\q",
            "a\\ b", "\"\\c\"", "\"\\d\"", "\\")
        : pick(
            random,
            "-f",
            "${V}",
            "\"${V} a\"",
            "'$V'",
            "\\$V",
            "'\\q'",
            "'a\\'b'",
            "\"it's\"",
            "\\t\\#",
            "a#b",
            "# $V '",
            "\\c \"",
            "''");
  }
}
