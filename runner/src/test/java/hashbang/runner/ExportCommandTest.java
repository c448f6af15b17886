package hashbang.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import hashbang.runner.args.Invocation;
import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.host.ExitException;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExportCommandTest extends MachineFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --export | needs a jar's name and then a script
          --export ~/main.scm | needs a jar's name and then a script
          --export ~/out.jar ~/missing.scm | can't read '~/missing.scm'
          --export ~/out.jar ~/main.scm extra | give 'extra' to the jar
          --export ~/out.jar -C ~/main.scm | can't be used with -C
          """)
  void aWrongCommandLineChangesNothing(String line, String message) throws IOException {
    file("main.scm", "1");
    file("out.jar", "old");
    String[] words = Stream.of(line.split(" ", -1)).map(this::atHome).toArray(String[]::new);
    assertThatExceptionOfType(ExitException.class)
        .isThrownBy(() -> ExportCommand.run(Invocation.of(words), null, machine))
        .withMessageContaining(atHome(message))
        .returns(2, ExitException::status);
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("main.scm", "out.jar");
    assertThat(folder.resolve("main.scm")).hasContent("1");
    assertThat(folder.resolve("out.jar")).hasContent("old");
  }

  private String atHome(String text) {
    return text.replace("~", folder.toString());
  }
}
