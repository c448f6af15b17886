package hashbang.runner.errors;

import gnu.kawa.io.OutPort;
import hashbang.runner.kawa.KawaFields;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the stack trace of an error that ends a program, or a form at the prompt. Kawa catches
 * such errors itself and has no hook for them. But a trace starts by printing its {@code
 * Throwable}, so standard error watches for that, and the program's course and exit status stay as
 * they are.
 */
public final class BriefErrors implements Thread.UncaughtExceptionHandler {
  /** A trace that anything else prints, such as the program itself, is left alone. */
  private static final Set<String> REPORTERS =
      Set.of("kawa.Shell", "hashbang.runner.boot.KawaBoot");

  private static final String COMPILE_ERROR =
      "(?>.*?: )(?!warning - |note - |unexpected exception )(.*)";

  /**
   * Any code after a call of {@code error} draws this, which would come before that error's report.
   */
  private static final String UNREACHABLE = "(?m)^.*: warning - unreachable code\\R";

  private final List<String> scripts;
  private final boolean showsUnreachable;
  private final boolean sharesScreen;
  private final PrintStream errors = System.err;
  private volatile boolean isSkippingTrace;
  private volatile boolean sawCompileError;

  private BriefErrors(List<String> scripts, boolean showsUnreachable, boolean sharesScreen) {
    this.showsUnreachable = showsUnreachable;
    this.scripts = scripts;
    this.sharesScreen = sharesScreen;
  }

  /**
   * Takes over standard error, and this thread's uncaught errors.
   *
   * @param scripts the files that the command line names
   * @param showsUnreachable whether the user has asked for warnings of unreachable code
   * @param sharesScreen whether standard output is a terminal
   * @param charset that of standard error
   */
  public static void install(
      List<String> scripts, boolean showsUnreachable, boolean sharesScreen, Charset charset) {
    BriefErrors brief = new BriefErrors(scripts, showsUnreachable, sharesScreen);
    System.setErr(
        new PrintStream(System.err, true, charset) {
          @Override
          public void println(@Nullable Object line) {
            if (!brief.replaces(line, this::print)) {
              super.println(line);
            }
          }
        });
    KawaFields.replaceStandardError(new ErrorPort(OutPort.getSystemErr(), brief));
    Thread.currentThread().setUncaughtExceptionHandler(brief);
  }

  @Override
  public void uncaughtException(Thread thread, Throwable error) {
    Optional<String> report =
        Thread.getDefaultUncaughtExceptionHandler() == null ? report(error) : Optional.empty();
    report.ifPresentOrElse(
        errors::print, () -> thread.getThreadGroup().uncaughtException(thread, error));
  }

  /** Whether {@code line} is part of a trace, for which {@code out} has had a brief report. */
  boolean replaces(@Nullable Object line, Consumer<String> out) {
    if (line instanceof Throwable error) {
      Optional<String> report = isInReportedTrace() ? report(error) : Optional.empty();
      report.ifPresent(out);
      isSkippingTrace = report.isPresent();
    } else if (isSkippingTrace) {
      isSkippingTrace = isInReportedTrace();
    }
    return isSkippingTrace;
  }

  /** The compiler's {@code messages} as they are shown: with a remedy, or less a warning. */
  String rewritten(String messages) {
    Matcher error = Pattern.compile(COMPILE_ERROR).matcher(messages);
    if (!error.lookingAt()) {
      return showsUnreachable ? messages : messages.replaceAll(UNREACHABLE, "");
    }
    sawCompileError = true;
    String text = error.group(1);
    String remedy =
        text.startsWith("unknown library (") ? new Remedies(scripts).forMessage(text) : "";
    return error.group() + remedy + messages.substring(error.end());
  }

  private Optional<String> report(Throwable error) {
    try {
      OutPort out = OutPort.outDefault();
      String start = sharesScreen && out.getColumnNumber() > 0 ? "\n" : "";
      Optional<String> report = new BriefReport(scripts).of(error).map(start::concat);
      if (report.isEmpty() && sawCompileError) {
        // Kawa's compiler often trips over a form that it has just rejected.
        String advice =
            "hashbang: Kawa's compiler then failed (%s); mend the error above first%n%s%n";
        report = Optional.of(advice.formatted(error.getClass().getName(), BriefReport.FOOTER));
      }
      sawCompileError = false;
      out.flush();
      return report;
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return Optional.empty(); // The full trace is printed instead.
    }
  }

  private static boolean isInReportedTrace() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .dropWhile(frame -> !frame.getMethodName().equals("printStackTrace"))
                    .map(StackWalker.StackFrame::getClassName)
                    .filter(name -> !name.startsWith("java.lang.Throwable"))
                    .findFirst()
                    .filter(REPORTERS::contains)
                    .isPresent());
  }
}
