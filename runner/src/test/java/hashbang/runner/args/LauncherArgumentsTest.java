package hashbang.runner.args;

import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Shells;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code bin/hashbang} reads a command line before Java does, and the two must agree. */
class LauncherArgumentsTest {
  /** Defines the launcher's functions, and prints what it makes of the arguments. */
  private static final String READ =
      """
      eval "$(sed '/^trap /,$d' ../bin/hashbang)"
      may_choose_jvm() { :; }
      read_arguments "$@"
      eval "set -- $given"
      printf '%s [%s] [%s]' "$mode" "$*" "$script"
      """;

  /** Each row has a command line, and then its mode, its JVM options and the script to plan for. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          a → run [] [a]
          a -J-Xmx1g -Dk=v list → run [] [a]
          -J-Xmx1g -Dk=v a → run [-Xmx1g -Dk=v] [a]
          -Dk=$x*' -J@f"; a → run [-Dk=$x*' @f";] [a]
          --offline -J-ea --no-cache -Dk --refresh --explain-cache a → run [-ea -Dk] [a]
          -Da -Db -Dc -Dd -De -Df -Dg -Dh -Di -J-j a → run [-Da -Db -Dc -Dd -De -Df -Dg -Dh -Di -j] [a]
          --r7rs -Dk=v k=v a → run [] [a]
          --output-format list a → run [] [a]
          -f a → run [] [a]
          --script2 a b → run [] [a]
          -e list → run [] []
          -Dk -c a → run [-Dk] []
          -s a → run [] []
          -- a → run [] []
          list a → list [] []
          -J-Xmx1g -Dk licenses -Dl → licenses [-Xmx1g -Dk] []
          --offline list → run [] [list]
          --r7rs licenses → run [] [licenses]
          --lock -Dk a → run [-Dk] []
          --r7rs --tree a → run [] []
          --print-class-path list → run [] []
          --errors=brief -Dk --errors=full a → run [-Dk] [a]
          --export=x -Dk a → run [-Dk] []
          --r7rs --export=x a → run [] []
          --export -Dx -Dk a → run [-Dk] []
          """)
  void theShellAndJavaReadTheSame(String commandLine, String expected) throws IOException {
    String[] words = commandLine.split(" ", -1);
    Invocation it = Invocation.of(words);
    boolean runs =
        !it.isScan()
            && Stream.of(
                    OwnOption.LOCK, OwnOption.TREE, OwnOption.PRINT_CLASS_PATH, OwnOption.EXPORT)
                .noneMatch(it::has);
    assertThat(
            "%s [%s] %s"
                .formatted(
                    it.command(), String.join(" ", it.jvmOptions()), runs ? it.scripts() : "[]"))
        .isEqualTo(expected);
    for (String shell : Shells.installed()) {
      ProcessBuilder builder = new ProcessBuilder(shell.split(" ", -1)).redirectErrorStream(true);
      builder.command().addAll(List.of("-c", READ, "hashbang"));
      builder.command().addAll(List.of(words));
      assertThat(builder.start().getInputStream()).as(shell).hasContent(expected);
    }
  }
}
