package hashbang.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hashbang.runner.args.Invocation;
import hashbang.runner.fixtures.MachineFixture;
import hashbang.runner.host.ExitException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnknownOptionsTest extends MachineFixture {
  @ParameterizedTest
  @CsvSource({
    "--ofline, did you mean --offline?",
    "-lock, did you mean --lock?",
    "--errors=short, did you mean --errors=brief or --errors=full?",
    "--no-warn-unsed, did you mean --no-warn-unused?",
    "--print, did you mean --print-class-path?",
    "-J-ea, it must come before Kawa's options",
    "-x, see 'hashbang --help'",
    "-, see 'hashbang --help'",
  })
  void getOneLine(String option, String advice) {
    assertThatThrownBy(
            () ->
                UnknownOptions.check(Invocation.of("--r7rs", option, "a.scm"), machine.messages()))
        .isInstanceOf(ExitException.class);
    assertThat(messages).containsExactly("hashbang: unknown option '" + option + "'; " + advice);
  }

  @Test
  void kawasOptionsAndAScriptsArgumentsPass() throws ExitException {
    String words =
        "-r7rs --Scheme --max-errors=3 --no-full-tailcalls --warn-unused=no -Dk -d out --output-format html --debug-print-expr a.scm --ofline";
    UnknownOptions.check(Invocation.of(words.split(" ", -1)), machine.messages());
    assertThat(messages).isEmpty();
  }
}
