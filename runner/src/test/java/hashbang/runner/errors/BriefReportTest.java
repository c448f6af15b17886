package hashbang.runner.errors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import gnu.kawa.io.Path;
import gnu.mapping.Environment;
import hashbang.runner.fixtures.CompilerFixture;
import java.io.FileInputStream;
import java.io.IOException;
import java.util.List;
import kawa.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class BriefReportTest extends CompilerFixture {
  private static final String ID = "(define id #f) (set! id (lambda (x) x))\n";

  @ParameterizedTest
  @CsvFileSource(resources = "/mistakes.txt", delimiter = '→', quoteCharacter = '`')
  void theFirstLineHasThePlaceAndTheCause(String mistake, String cause) throws IOException {
    assertThat(report(ID + mistake + "\n1").get(0)).isEqualTo("a.scm:2: " + cause);
  }

  @Test
  void showsTheLineAndTheCallsOfSchemeAndFoldsThoseOfJava() throws IOException {
    assertThat(
            report(
                """
                (define (parse-all! texts)
                  (map (lambda (text) (java.time.LocalDate:parse text)) texts))
                (display (parse-all! (list "x")))
                """))
        .containsExactly(
            "a.scm:2: java.time.format.DateTimeParseException: Text 'x' could not be parsed at index 0",
            "    2 |   (map (lambda (text) (java.time.LocalDate:parse text)) texts))",
            "  in java.time.LocalDate.parse (Java)",
            "  in parse-all! (a.scm:2)",
            "  at top level (a.scm:3)",
            "hashbang --errors=full shows the JVM's trace");
  }

  @Test
  void countsRepeatedCalls() throws IOException {
    assertThat(
            report(
                """
                (define (a n) (if (= n 0) (raise 'end) (list (b (- n 1)))))
                (define (b n) (list (a n)))
                (display (a 50))
                """))
        .contains("  in a (a.scm:1), 50 times", "  in b (a.scm:2), 50 times")
        .hasSizeLessThan(9);
  }

  @Test
  void suggestsANameThatTheScriptDefines() throws IOException {
    assertThat(report("(define (total-price) 1)\n(display (totl-price))").get(0))
        .endsWith("did you mean total-price?");
  }

  @Test
  void givesNoFalseLineForAnIncludedFile() throws IOException {
    file("b.scm", "(define (f) (raise 'x))");
    assertThat(report("(include \"b.scm\")\n(display (f))").get(0))
        .startsWith("a file that a.scm includes: ");
  }

  @Test
  void keepsTheMessageOfAWrapper() throws IOException {
    assertThat(
            report(
                "(primitive-throw (gnu.mapping.WrappedException \"in config\" (java.io.IOException \"boom\")))"))
        .anyMatch(line -> line.contains("in config"))
        .contains("  caused by java.io.IOException: boom");
  }

  @Test
  void makesNoSenseOfAFailureOfTheCompilers() {
    assertThat(new BriefReport(List.of()).of(new IllegalStateException("internal"))).isEmpty();
  }

  @Test
  void namesTheImportPathThatWouldFindALibrary() throws IOException {
    file("lib/acme/text.sld", "");
    file("app/vendor/scheme/acme/date.scm", "");
    Remedies remedies = new Remedies(List.of(file("app/a.scm", "")));
    assertThat(remedies.forMessage("unknown library (acme text)")).endsWith("\"../lib\"");
    assertThat(remedies.forMessage("unknown library (acme date)")).endsWith("\"vendor/scheme\"");
    assertThat(remedies.forMessage("unknown library (acme none)")).contains("dependencies:");
  }

  private List<String> report(String source) throws IOException {
    restartKawa("scheme");
    String script = file("a.scm", source);
    try (FileInputStream in = new FileInputStream(script)) {
      Throwable error =
          catchThrowable(
              () -> Shell.runFile(in, Path.valueOf(script), Environment.getCurrent(), false, 0));
      return new BriefReport(List.of(script))
          .of(error)
          .orElseThrow()
          .replace(folder + "/", "")
          .lines()
          .toList();
    }
  }
}
