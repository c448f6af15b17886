package hashbang.tests.run;

import static hashbang.tests.fixtures.Terminal.CTRL_C;
import static hashbang.tests.fixtures.Terminal.CTRL_D;
import static hashbang.tests.fixtures.Terminal.UP;
import static org.assertj.core.api.Assertions.assertThat;

import hashbang.tests.fixtures.Sandbox;
import hashbang.tests.fixtures.SandboxFixture;
import hashbang.tests.fixtures.Terminal;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command on a pseudo-terminal. What is awaited is never part of what was typed. */
class TerminalIT extends SandboxFixture {
  private static final String PROMPT = "kawa:";
  private static final String BEGIN = "(format #t \"~a~%\" (* 111 7)) (force-output)";
  private static final String BEGUN = "777";
  private static final String HOOK =
      "(import (srfi 220)) (add-line-directive-hook!"
          + " (lambda (d) (format #t \"<~a>~%\" (line-directive-text d))))";

  @BeforeEach
  void needsScript() throws IOException {
    Terminal.assumeAvailable(box);
  }

  @Test
  void showsWhatIsTypedAtSizeZeroAndCtrlZRestoresTheTerminal() throws Exception {
    String modes = "stty -a | grep -o '.icanon' | tr ' -' YN\r";
    try (Terminal shell = new Terminal(box, "stty cols 0 rows 0; PS1='$ ' dash -i")) {
      shell.await("$ ").type("hashbang\r").await(PROMPT);
      shell.type("(* 111 7").await("111 7").type("\032").await("Stopped");
      shell.type(modes).await("Yicanon").type("fg\r").await("111 7").type(")\r").await(BEGUN);
    }
  }

  @Test
  void aDirectiveBringsThePromptAndReachesAHookOnce() throws Exception {
    try (Terminal repl = start("hashbang")) {
      repl.type("#! at once\r").await("kawa:2|");
      repl.type(HOOK + "\r").await("kawa:3|");
      repl.type("(list\r").await(".4|");
      repl.type("#! inside\r").await(".5|");
      repl.type("(string-len\t").await("gth");
      repl.type("#!```\r").await(".6|");
      repl.type("abc\r").await(".7|");
      assertThat(repl.screen()).doesNotContain("<inside>");
      repl.type("!```))\r").await("kawa:8|");
      assertThat(repl.type("(exit)\r").status()).isZero();
      assertThat(repl.screen()).containsOnlyOnce("<inside>").contains("(3)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashbang", "hashbang console:use-jline=no"})
  void aReaderDirectiveMayReadOnOverLines(String command) throws Exception {
    try (Terminal repl = start(command)) {
      enter(repl, "(import (srfi 220)) (define n 40)", "");
      enter(repl, "(define-reader-directive sum (lambda (p) (apply + n (read p))))", "");
      repl.type("(list 'is #!sum (1\r").await(".4|");
      enter(repl, "1))", "(is 42)");
      enter(repl, "(define-reader-directive up (lambda (p) (string-upcase (read-line p))))", "");
      enter(repl, "#!up at once", "AT ONCE");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashbang", "TERM=dumb hashbang", "hashbang console:use-jline=no"})
  void ctrlCEndsAnyFormAndKeepsTheSession(String command) throws Exception {
    String[] endless = {
      "(do () (#f))",
      "(sleep 1000)",
      "(read)",
      "(read-line)",
      "(java.lang.System:in:read)",
      "(do () (#f) (display 'flood) (newline))",
      "(do () (#f) (java.lang.System:out:println 'flood))",
      "(do () (#f) (try-catch (sleep 1000) (e java.lang.Throwable #f)))",
      "(do () (#f) (try-catch (read-line) (e java.lang.Throwable #f)))",
    };
    try (Terminal repl = start(command)) {
      enter(repl, "(import (only (srfi 1) last)) (define x 40) (define p (make-parameter 0))", "");
      enter(repl, HOOK + " (p 2)", "");
      for (String form : endless) {
        repl.type("(parameterize ((p 9)) " + BEGIN + form + ")\r").await(BEGUN);
        repl.type(CTRL_C).await("interrupted").await(PROMPT);
        enter(repl, "(list 'sum (+ x (last (list (p)))))", "(sum 42)");
      }
      enter(repl, "#! still", "<still>");
      assertThat(repl.type(CTRL_D).status()).isZero();
      assertThat(repl.screen()).doesNotContain("\tat ");
    }
  }

  @Test
  void anAbandonedThreadIsAnnouncedAndNeverHeardAgain() throws Exception {
    try (Terminal repl = start("hashbang")) {
      repl.type(
          "(let again () (try-catch (do () (#f) (display (* 111 7)) (force-output)"
              + " (java.lang.Thread:sleep 1)) (e java.lang.Throwable (display 777))) (again))\r");
      repl.await(BEGUN + BEGUN).type(CTRL_C).await("abandoned").await(PROMPT);
      enter(repl, "(begin (sleep 0.2) (list 'a 'b))", "(a b)");
      assertThat(repl.type(CTRL_D).status()).isZero();
      assertThat(repl.screen().substring(repl.screen().indexOf("abandoned"))).doesNotContain(BEGUN);
    }
  }

  @Test
  void aFormThatCanBeStoppedCleansUpAndIsNotAbandoned() throws Exception {
    try (Terminal repl = start("hashbang")) {
      repl.type("(try-finally (begin " + BEGIN + " (sleep 1000)) (display (* 111 8)))\r");
      repl.await(BEGUN).type(CTRL_C).await("888").await("interrupted").await(PROMPT);
      assertThat(repl.screen()).doesNotContain("abandoned");
    }
  }

  @Test
  void whatADirectiveSetsSurvivesAHookThatNeverReturns() throws Exception {
    try (Terminal repl = start("hashbang")) {
      enter(repl, "(import (srfi 220)) (define p (make-parameter 0))", "");
      enter(
          repl,
          "(add-line-directive-hook! (lambda (d) (if (= (p) 0) (p 5) (begin "
              + BEGIN
              + " (do () (#f) (try-catch (sleep 1000) (e java.lang.Throwable #f)))))))",
          "");
      enter(repl, "#! first", "");
      repl.type("#! second\r").await(BEGUN).type(CTRL_C).await("abandoned").await(PROMPT);
      enter(repl, "(list 'p (p))", "(p 5)");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hashbang", "TERM=dumb hashbang"})
  void ctrlCClearsAHalfTypedForm(String command) throws Exception {
    try (Terminal repl = start(command)) {
      repl.type("(car half").await("half").type(CTRL_C).await(PROMPT);
      enter(repl, "(list 'a 1)", "(a 1)");
      repl.type("(list \"one\r").await("|# ").await("..").type("two").await("two");
      repl.type(CTRL_C).await(PROMPT).type(CTRL_C).await(PROMPT);
      enter(repl, "(list 'b 2)", "(b 2)");
      assertThat(repl.screen()).doesNotContain("\tat ", "interrupted", "/dev/tty");
    }
  }

  @Test
  void pastedTabsAreText() throws Exception {
    String code = "(define (f x)\r\t(if x\r\t\t(list\t'car \"a\tb!!\\\\\")\t\r\t\t'no))\r";
    try (Terminal repl = start("hashbang")) {
      repl.type(code + "(write (f #t))\r").await("(car \"a\\tb!!\\\\\")").await(PROMPT);
      repl.type("\033[200~" + code.replace("car", "cdr") + "(write (f #t))\033[201~\r");
      repl.await("(cdr \"a\\tb!!\\\\\")").await(PROMPT);
      repl.type("\033[200~(+ 1 2)\r(+ 3 4)\033[201~\r").await("3\r\n7\r\n");
    }
  }

  @Test
  void completingAndFailingLeaveTheSessionAsItWas() throws Exception {
    try (Terminal repl = start("hashbang")) {
      repl.type("string-s\t").await("kip-right").type(CTRL_C).await(PROMPT);
      repl.type("(lambda (car) (string-len\t").await("gth").type(CTRL_C).await(PROMPT);
      enter(repl, "(list (car '(a)) 1)", "(a 1)");
      enter(
          repl,
          "(define (deep n) (if (< n 0) 0 (+ 1 (deep (+ n 1))))) (deep 0)",
          "the stack is full");
      enter(repl, "(set-input-port-prompter! (current-input-port) car)", "evaluating prompt");
      enter(repl, "(list 1))", "close paren");
      enter(repl, "(list 'b 2)", "(b 2)");
      assertThat(repl.type("(close-port (current-input-port))\r").status()).isZero();
    }
  }

  @Test
  void historyInItsDefaultPlaceIsRecalledAndGetsNothingThatAProgramReads() throws Exception {
    String name = ".local/state/hashbang/history";
    String earlier = "(list 'b\r2)\n";
    String asking = "(begin " + BEGIN + " (string-length (read-line)))";
    box.file(name, earlier);
    try (Terminal repl = start("HOME=$PWD XDG_STATE_HOME= hashbang")) {
      enter(repl, UP, "(b 2)");
      repl.type(asking + "\r").await(BEGUN);
      enter(repl, "secret", "6");
      enter(repl, "(list 'c\r3)", "(c 3)");
    }
    assertThat(Files.readString(box.folder.resolve(name)))
        .isEqualTo(earlier + asking + "\n(list 'c\r3)\n");
  }

  @Test
  void historyThatCannotBeKeptGetsOneWarning() throws Exception {
    box.file("state", "a file in the folder's place");
    try (Terminal repl = start("hashbang")) {
      enter(repl, "(list 'a 1)", "(a 1)");
      enter(repl, UP, "(a 1)");
      assertThat(repl.screen()).containsOnlyOnce("history can't be kept").doesNotContain("\tat ");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-s", "--"})
  void aReplAfterAScriptHasItsDefinitions(String option) throws Exception {
    box.file("a.scm", "(define x 42)");
    try (Terminal repl = start("hashbang -f a.scm " + option + " one")) {
      repl.type(BEGIN + " (do () (#f))\r").await(BEGUN).type(CTRL_C).await("interrupted");
      enter(repl.await(PROMPT), "(list x (command-line-arguments 0))", "(42 one)");
      assertThat(repl.type("(exit 3)\r").status()).isEqualTo(3);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {CTRL_D, "(exit 3)\r", "(java.lang.System:exit 3)\r"})
  void theTerminalsModesAreRestored(String keys) throws Exception {
    try (Terminal repl = start("stty -g >before; hashbang; stty -g >after")) {
      repl.type(keys).status();
    }
    assertThat(box.folder.resolve("after")).hasSameTextualContentAs(box.folder.resolve("before"));
  }

  @Test
  void theTerminalsModesAreRestoredWhenTheProcessIsEndedAtThePrompt() throws Exception {
    try (Terminal repl = start("stty -g >before; hashbang; stty -g >after")) {
      enter(repl, "(format #t \"~a~a;~%\" 'pid= ((java.lang.ProcessHandle:current):pid))", ";\r");
      String pid = repl.screen().replaceAll("(?s).*pid=(\\d+);.*", "$1");
      ProcessHandle.of(Long.parseLong(pid)).orElseThrow().destroy();
      repl.status();
    }
    assertThat(box.folder.resolve("after")).hasSameTextualContentAs(box.folder.resolve("before"));
  }

  @Test
  void ctrlCEndsAScriptWhichLoadsNoneOfTheRepl() throws Exception {
    box.file("a.scm", BEGIN + " (do () (#f))");
    try (Terminal script = new Terminal(box, "exec hashbang -J-Xlog:class+load:loaded a.scm")) {
      assertThat(script.await(BEGUN).type(CTRL_C).status()).isEqualTo(130);
    }
    assertThat(box.folder.resolve("loaded"))
        .content()
        .contains("kawa.repl")
        .doesNotContain(" org.jline", "hashbang.runner.repl");
  }

  @Test
  void aConsoleOnAPipePromptsAndOutlivesErrors() throws IOException {
    Sandbox.Result result =
        box.input("(define x\n2)\n(if)\n(read-line)\ntext\n(* x 21)\n").hashbang("--console");
    assertThat(result.out()).startsWith("#|kawa:1|# #|.....2|# ").contains("text\n", "42\n");
    assertThat(result.err()).contains("/dev/tty:3:");
    assertThat(result.status()).isZero();
  }

  @Test
  void theSummaryHasColourOnlyOnATerminalWithoutNoColor() throws IOException {
    box.file("a.scm", "1");
    assertThat(box.shell("script -qec 'hashbang licenses .' /dev/null").out()).contains("\033[31m");
    assertThat(box.shell("NO_COLOR=1 script -qec 'hashbang licenses .' /dev/null").out())
        .contains("1 error")
        .doesNotContain("\033[31m");
    assertThat(box.shell("script -qec 'hashbang licenses . | cat' /dev/null").out())
        .contains("1 error")
        .doesNotContain("\033[31m");
  }

  private Terminal start(String command) throws Exception {
    return new Terminal(box, command).await("kawa:1|");
  }

  /** Enters a line, then waits for its answer and the next prompt. */
  private static void enter(Terminal repl, String line, String answer) throws Exception {
    repl.type(line + "\r").await("\n").await(answer).await(PROMPT);
  }
}
