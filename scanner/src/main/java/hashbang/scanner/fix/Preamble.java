package hashbang.scanner.fix;

import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the first lines of a Scheme file that a kernel, a shell, an editor or a reader needs. */
final class Preamble {
  /** Vim reads this many lines at each end of a file. Other tools read fewer. */
  static final int MODELINES = 5;

  static final Pattern VIM =
      Pattern.compile("(?:^|[\\s;])(?:(?:vi|[vV]im[<=>]?\\d*):|ex:(?:\\s|set?\\s|\\w+=))");
  static final Pattern CODING = Pattern.compile("coding[:=]\\s*+(\\w++(?:[-.]\\w++){0,9})");

  /** Guile looks for an encoding this far into a file. */
  private static final int CODING_BYTES = 500;

  private static final Pattern FIRST_LINES =
      Pattern.compile(
          "-\\*-|\\bfenc=|^\\s*#(?:lang\\s|reader|!(?!eof|void|null)[a-z])|^#!\\s*[/.]|^@;");
  private static final Pattern SHELL =
      Pattern.compile("^#!.*[/\\s](?:|a|ba|c|da|k|mk|tc|z)sh(?:\\s|$)|^(?::|\"\\S+\")\\s*;");
  private static final Pattern LEAVES_SHELL = Pattern.compile("\\b(?:exec|exit)\\b");
  private static final Pattern RUNS_ITSELF = Pattern.compile("\\bexec\\b.*\\$\\{?0");
  private static final Pattern SKIPPED_LINES = Pattern.compile("--script(\\d{1,4})\\b");

  private final Lines lines;
  private final IntPredicate startsInComment;

  private Preamble(Lines lines, IntPredicate startsInComment) {
    this.lines = lines;
    this.startsInComment = startsInComment;
  }

  /** The number of lines before which nothing may be inserted. */
  static int length(Lines lines, IntPredicate startsInComment) throws Unfixable {
    Preamble preamble = new Preamble(lines, startsInComment);
    int skipped = preamble.skippedByKawa();
    int script = Math.max(preamble.guileHeader(), skipped > 0 ? skipped : preamble.shellHeader());
    int last = script;
    for (int line = 1; line <= lines.count(); line++) {
      String text = lines.text(line);
      boolean isEarly = line <= MODELINES;
      boolean mayDeclare = isEarly || lines.offset(line) < CODING_BYTES;
      if (!mayDeclare && line > script + 1) {
        break;
      }
      if (((isEarly || line == script + 1) && FIRST_LINES.matcher(text).find())
          || (isEarly && VIM.matcher(text).find())
          || (mayDeclare && CODING.matcher(text).find())) {
        last = Math.max(last, line);
      }
    }
    return Math.min(last, lines.count());
  }

  /** The N of a script's {@code --scriptN}, which is itself among the N lines; or 0. */
  private int skippedByKawa() {
    boolean isScript = lines.text(1).startsWith("#!") || SHELL.matcher(lines.text(1)).find();
    for (int line = 1; isScript && line <= lines.count(); line++) {
      Matcher option = SKIPPED_LINES.matcher(lines.text(line));
      if (option.find() && Integer.parseInt(option.group(1)) >= line) {
        return Integer.parseInt(option.group(1));
      }
    }
    return 0;
  }

  /** The last line of a {@code #! !#} that opens the file, or 0. */
  private int guileHeader() {
    if (!lines.text(1).startsWith("#!")) {
      return 0;
    }
    for (int line = 1; line <= lines.count() && !startsScheme(line); line++) {
      if (lines.text(line).contains("!#")) {
        return line;
      }
    }
    return 0;
  }

  /** The last line that a shell may read, or 0. To a shell, a Scheme comment is a syntax error. */
  private int shellHeader() throws Unfixable {
    boolean isShell = SHELL.matcher(lines.text(1)).find();
    int exec = 0;
    int line = 1;
    for (; line <= lines.count(); line++) {
      String text = lines.text(line);
      boolean opensComment = text.startsWith("#|") && !startsInComment.test(line);
      if (startsScheme(line) || (exec > 0 && opensComment)) {
        break;
      }
      exec = (isShell ? LEAVES_SHELL : RUNS_ITSELF).matcher(text).find() ? line : exec;
    }
    if (exec == 0 && isShell && !lines.text(line).stripLeading().startsWith(";")) {
      throw new Unfixable("its shell header has no 'exec' or 'exit' to show where it ends");
    }
    return isShell || exec > 0 ? line - 1 : 0;
  }

  private boolean startsScheme(int line) {
    String text = lines.text(line).stripLeading();
    return (text.startsWith("(") || text.startsWith(";")) && !startsInComment.test(line);
  }
}
