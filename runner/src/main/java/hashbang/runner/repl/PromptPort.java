package hashbang.runner.repl;

import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import gnu.kawa.io.TtyInPort;
import java.io.IOException;
import java.io.Reader;
import kawa.Shell;
import org.jspecify.annotations.Nullable;

/**
 * The REPL's input port. It gets an entry only after Enter has accepted it, and gives Kawa one line
 * at a time. So each directive takes effect once, and a pasted program runs as if it were typed.
 */
class PromptPort extends TtyInPort {
  private static final String PROMPT_COLOUR = "\033[48;5;194m";

  private final InterruptibleStdin stdin;
  private final @Nullable LineEditor editor;
  private String entry = "";
  private int taken;
  private String prompt = "";
  private @Nullable Language sourceLanguage;
  private boolean cancelledAtPrompt;
  private boolean closed;

  /** Holds Ctrl-D until the current read is over, since Kawa may ask for the end several times. */
  private boolean ended;

  PromptPort(InterruptibleStdin stdin, @Nullable LineEditor editor) {
    super(Reader.nullReader(), Path.valueOf("/dev/tty"), OutPort.outDefault());
    this.stdin = stdin;
    this.editor = editor;
    setInDomTerm(editor != null && CheckConsole.getDomTermVersionInfo() != null);
  }

  /** Treats what is read from now on as source code for the REPL. */
  void readSource(Language language) {
    sourceLanguage = language;
    cancelledAtPrompt = false;
    ended = false;
  }

  /** Treats what is read from now on as data for the running program. */
  void readData() {
    sourceLanguage = null;
    ended = false;
  }

  /** Skips what is left of an edited entry, after an error in it. */
  void dropEntry() {
    if (editor != null) {
      skipRest();
    }
  }

  /** Drops the pending input, and returns whether Ctrl-C only cleared a half-typed form. */
  boolean resetAfterCtrlC() {
    skipRest();
    readState = '\n';
    if (cancelledAtPrompt && editor == null) {
      tie.println();
    }
    return cancelledAtPrompt;
  }

  /** Gives the calling thread a new port, since an abandoned thread may still read this one. */
  @SuppressWarnings("ReferenceEquality") // A port that the program has chosen stays.
  PromptPort replace() {
    if (editor != null) {
      editor.restart();
    }
    PromptPort fresh = new PromptPort(stdin, editor);
    fresh.prompter = prompter;
    fresh.lineNumber = lineNumber + 1;
    if (InPort.inDefault() == this) {
      InPort.setInDefault(fresh);
    }
    return fresh;
  }

  /**
   * Makes every later read return end of file. The buffer stays, since Kawa's loop still uses it.
   */
  @Override
  public void close() {
    skipRest();
    closed = true;
  }

  @Override
  public boolean isOpen() {
    return !closed;
  }

  @Override
  public void lineStart(boolean revisited) throws IOException {
    if (closed || ended) {
      return;
    } else if (taken < entry.length()) {
      if (!revisited && isBetweenForms()) {
        tie.freshLine(); // No prompt separates the values of a pasted entry.
      }
      return;
    }
    try {
      super.lineStart(revisited);
    } catch (IOException prompterFailed) {
      prompter = Shell.defaultPrompter; // Otherwise every later prompt would fail too.
      throw prompterFailed;
    }
  }

  @Override
  protected int fill(int room) throws IOException {
    if (closed || ended) {
      return -1;
    }
    if (isBetweenForms() && Thread.currentThread() instanceof EvalThread thread) {
      thread.prepareSuccessor(); // A directive may have set parameters.
    }
    if (taken == entry.length()) {
      entry = readEntry(isBetweenForms() ? sourceLanguage : null);
      taken = 0;
      ended = entry.isEmpty() && sourceLanguage != null;
    }
    int lineEnd = entry.indexOf('\n', taken) + 1;
    int count = Math.min(room, (lineEnd > 0 ? lineEnd : entry.length()) - taken);
    entry.getChars(taken, taken + count, buffer, pos);
    taken += count;
    afterFill(count);
    return count > 0 ? count : -1;
  }

  private boolean isBetweenForms() {
    return sourceLanguage != null && readState == ' ';
  }

  private String readEntry(@Nullable Language language) {
    tie.flush();
    try {
      int line = getLineNumber() + 1;
      EvalThread.checkCancelled();
      String text =
          EvalThread.withShield(
              true,
              () ->
                  editor != null
                      ? editor.read(prompt, promptTemplate2(), line, language)
                      : stdin.readLine());
      EvalThread.checkCancelled();
      return text;
    } catch (EvalThread.Cancelled cancelled) {
      cancelledAtPrompt = sourceLanguage != null;
      throw cancelled;
    } finally {
      prompt = "";
      if (editor != null) {
        promptEmitted = false; // The editor has ended the line.
        tie.setColumnNumber(0);
      }
    }
  }

  private void skipRest() {
    pos = limit;
    lineNumber += (int) entry.chars().skip(taken).filter(c -> c == '\n').count();
    taken = entry.length();
  }

  @Override
  public boolean ready() {
    return pos < limit || taken < entry.length() || stdin.available() > 0;
  }

  @Override
  public boolean isJLine() {
    return editor != null;
  }

  @Override
  public void emitPrompt(String text) throws IOException {
    if (editor != null) {
      prompt = text;
    } else {
      super.emitPrompt(text);
    }
  }

  /** The editor expands the same patterns itself. */
  @Override
  public String expandPrompt(String pattern, int padTo, int line, String message, int[] width) {
    return editor != null ? pattern : super.expandPrompt(pattern, padTo, line, message, width);
  }

  @Override
  public String promptTemplate1() {
    return coloured(super.promptTemplate1());
  }

  @Override
  public String promptTemplate2() {
    return coloured(super.promptTemplate2());
  }

  private String coloured(String pattern) {
    boolean hasOwnEscapes = pattern.contains("\033") || pattern.contains("%{");
    return editor != null && !hasOwnEscapes ? PROMPT_COLOUR + pattern + "\033[0m" : pattern;
  }
}
