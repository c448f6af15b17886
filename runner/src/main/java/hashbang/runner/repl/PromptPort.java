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
 * The REPL's input port. It sees an entry only once that is accepted, so each directive is read for
 * real just once, and a pasted program runs as if typed line by line.
 */
class PromptPort extends TtyInPort {
  private static final String PROMPT_COLOUR = "\033[48;5;194m";

  private final Input input;
  private String entry = "";
  private int taken;
  private String prompt = "";
  private @Nullable Language sourceLanguage;
  private boolean cancelledAtPrompt;
  private boolean closed;

  /** Ctrl-D ends one reading, which may look at the end more than once. */
  private boolean ended;

  PromptPort(Input input) {
    super(Reader.nullReader(), Path.valueOf("/dev/tty"), OutPort.outDefault());
    this.input = input;
    setInDomTerm(input.isEdited() && CheckConsole.getDomTermVersionInfo() != null);
  }

  /** Says that the REPL is what reads from now on. */
  void readSource(Language language) {
    sourceLanguage = language;
    cancelledAtPrompt = false;
    ended = false;
  }

  /** Says that the program is what reads from now on. */
  void readData() {
    sourceLanguage = null;
    ended = false;
  }

  /** Skips what is left of an edited entry, after an error in it. */
  void dropEntry() {
    if (input.isEdited()) {
      skipRest();
    }
  }

  /** Starts afresh after Ctrl-C, and returns whether that only cleared a half-typed form. */
  boolean restart() {
    skipRest();
    readState = '\n';
    if (cancelledAtPrompt && !input.isEdited()) {
      tie.println();
    }
    return cancelledAtPrompt;
  }

  /** Gives the calling thread a new port, since an abandoned one may still use this one. */
  @SuppressWarnings("ReferenceEquality") // A port that the program has chosen stays.
  PromptPort replace() {
    input.restart();
    PromptPort fresh = new PromptPort(input);
    fresh.prompter = prompter;
    fresh.lineNumber = lineNumber + 1;
    if (InPort.inDefault() == this) {
      InPort.setInDefault(fresh);
    }
    return fresh;
  }

  /** From now on the port is at its end. It keeps its buffer, which Kawa's loop will look at. */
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
        tie.freshLine(); // As the prompt would, or values run together.
      }
      return;
    }
    try {
      super.lineStart(revisited);
    } catch (IOException prompterFailed) {
      prompter = Shell.defaultPrompter; // Or it would fail for ever, with no chance to mend it.
      throw prompterFailed;
    }
  }

  @Override
  protected int fill(int room) throws IOException {
    if (closed || ended) {
      return -1;
    }
    if (isBetweenForms() && Thread.currentThread() instanceof Worker worker) {
      worker.saveSettings(); // A directive may have changed them.
    }
    if (taken == entry.length()) {
      entry = ask(isBetweenForms() ? sourceLanguage : null);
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

  private String ask(@Nullable Language language) {
    tie.flush();
    try {
      return input.read(new Input.Prompt(prompt, promptTemplate2(), getLineNumber() + 1, language));
    } catch (Worker.Cancelled cancelled) {
      cancelledAtPrompt = sourceLanguage != null;
      throw cancelled;
    } finally {
      prompt = "";
      if (input.isEdited()) {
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
    return pos < limit || taken < entry.length() || input.hasTypedAhead();
  }

  @Override
  public boolean isJLine() {
    return input.isEdited();
  }

  @Override
  public void emitPrompt(String text) throws IOException {
    if (input.isEdited()) {
      prompt = text;
    } else {
      super.emitPrompt(text);
    }
  }

  /** The editor expands the same patterns itself. */
  @Override
  public String expandPrompt(String pattern, int padTo, int line, String message, int[] width) {
    return input.isEdited() ? pattern : super.expandPrompt(pattern, padTo, line, message, width);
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
    return input.isEdited() && !hasOwnEscapes ? PROMPT_COLOUR + pattern + "\033[0m" : pattern;
  }
}
