package hashbang.runner.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.runner.fixtures.MachineFixture;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hashbang's own options for the JVM must leave the user's in force. */
class JavaCommandTest extends MachineFixture {
  @ParameterizedTest
  @CsvSource({
    "'', true",
    "-XX:+UseContainerSupport -XX:ParallelGCThreads=2, true",
    "-Dnote=\"a -XX:+UseG1GC\", true",
    "@FOLDER/commented, true",
    "-XX:+UseG1GC, false",
    "-Xmx1g \"-XX:+UseZGC\", false",
    "@FOLDER/chosen, false",
    "@FOLDER/nested, false",
    "-XX:Flags=FOLDER/flags, false",
  })
  void aScanChoosesACollectorOnlyIfTheUserHasNot(String variables, boolean chooses)
      throws IOException {
    file("commented", "-Xmx1g # -XX:+UseG1GC\r\n");
    file("nested", "-XX:VMOptionsFile='" + file("chosen", "-ea\r\n-XX:+UseParallelGC\r\n") + "'");
    file("flags", "+UseG1GC\n");
    List<String> options = options("list", variables.replace("FOLDER", folder.toString()));
    assertThat(options.contains("-XX:+UseSerialGC")).isEqualTo(chooses);
  }

  @ParameterizedTest
  @CsvSource({
    "-Xlog:gc, -Xlog:",
    "-Xlog:gc*:stdout:time, -Xlog:",
    "-verbose:class, -Xlog:",
    "-XX:AOTCache=app.aot, -XX:SharedArchiveFile",
    "-XX:AOTMode=off, -Xshare",
    "-Xshare:off, -Xshare",
    "-XX:SharedArchiveFile=mine, -XX:SharedArchiveFile",
    "-Xss1m, -Xss",
  })
  void anOptionOfTheUsersDisplacesOurs(String users, String ours) {
    assertThat(options("run", "")).anyMatch(option -> option.startsWith(ours));
    assertThat(options("run", users)).noneMatch(option -> option.startsWith(ours));
  }

  private List<String> options(String mode, String variables) {
    UserOptions user = UserOptions.of(variables, List.of());
    return new JavaCommand(mode, JvmPlan.usual("java", machine), user, machine)
        .options(Optional.of(Path.of("a.jsa")));
  }
}
