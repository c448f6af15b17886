package hashbang.runner.repl;

import gnu.expr.Language;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** What the user enters: through the line editor where that can work, and otherwise as it comes. */
final class Input {
  private final Keyboard keyboard;
  private final boolean isTerminal;
  private final @Nullable Editor editor;

  /**
   * How to ask for an entry.
   *
   * @param first the pattern of the first line's prompt
   * @param further that of the others
   * @param language that in which the entry must be whole forms, or null for any one line
   */
  record Prompt(String first, String further, int line, @Nullable Language language) {}

  Input(Keyboard keyboard, boolean isTerminal, boolean wantsEditor) {
    this.keyboard = keyboard;
    this.isTerminal = isTerminal;
    this.editor = isTerminal && wantsEditor ? openEditor(keyboard) : null;
  }

  boolean isEdited() {
    return editor != null;
  }

  /** The next entry with its line end, or nothing at the end of the input. */
  String read(Prompt prompt) {
    Worker.checkCancelled();
    String entry = Worker.shielded(() -> editor != null ? editor.read(prompt) : readLine());
    Worker.checkCancelled();
    return entry;
  }

  /** A terminal drops its own queue on Ctrl-C. What a pipe holds was not typed, and stays. */
  void dropTypedAhead() {
    if (isTerminal) {
      keyboard.dropTypedAhead();
    }
  }

  boolean hasTypedAhead() {
    return keyboard.available() > 0;
  }

  void wake() {
    keyboard.wake();
  }

  /** Makes ready for a new worker. The last may have been abandoned inside the editor. */
  void restart() {
    if (editor != null) {
      editor.restart();
    }
  }

  private String readLine() {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try {
      for (int b = 0; b != '\n' && (b = keyboard.read(0, false)) >= 0; ) {
        line.write(b);
      }
    } catch (InterruptedIOException cancelled) {
      throw new Worker.Cancelled();
    }
    return line.toString(Charset.defaultCharset());
  }

  private static @Nullable Editor openEditor(Keyboard keyboard) {
    String type = System.getenv("TERM");
    if (type == null || type.isEmpty() || type.startsWith("dumb")) {
      return null;
    }
    try {
      return new Editor(new Tty(type, keyboard));
    } catch (IOException | LinkageError e) {
      System.err.println("hashbang: warning: no line editing: " + e.getMessage());
      return null;
    }
  }
}
