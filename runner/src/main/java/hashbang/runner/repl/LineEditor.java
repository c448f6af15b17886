package hashbang.runner.repl;

import static java.util.Objects.requireNonNull;

import gnu.expr.Language;
import gnu.kawa.io.CheckConsole;
import hashbang.runner.host.Messages;
import java.io.IOError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.utils.NonBlockingReader;
import org.jspecify.annotations.Nullable;

/** Line editing, completion and history, by JLine. */
final class LineEditor {
  /** Pasted characters follow each other faster than this, and typed ones don't. */
  private static final long PASTE_GAP_MILLIS = 25;

  private final Messages messages;
  private final JlineTerminal terminal;
  private final HistoryFile file;
  private final DefaultHistory history = new DefaultHistory();
  private final EntryParser parser = new EntryParser();
  private LineReaderImpl reader;

  LineEditor(JlineTerminal terminal, HistoryFile file, Messages messages) {
    this.messages = messages;
    this.file = file;
    this.terminal = terminal;
    reader = newReader();
    history.attach(reader);
    file.load().forEach(history::add);
  }

  /**
   * The next entry with its newline, or "" at the end of the input.
   *
   * @param language the language in which the entry must be complete forms, or null for any line
   */
  String read(String firstPrompt, String laterPrompt, int line, @Nullable Language language) {
    // A line that a program reads may be a password, so it is kept out of the history.
    reader.setVariable(LineReader.DISABLE_HISTORY, language == null);
    reader.setVariable(LineReader.LINE_OFFSET, line);
    reader.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, laterPrompt);
    parser.setLanguage(language);
    try {
      int known = history.last();
      String entry = reader.readLine(firstPrompt);
      if (history.last() != known) {
        file.append(history.get(history.last()));
      }
      return entry + "\n";
    } catch (UserInterruptException cancelled) {
      throw new EvalThread.Cancelled();
    } catch (EndOfFileException end) {
      return "";
    } catch (IOError e) {
      messages.say("can't use the terminal: " + e.getMessage());
      return "";
    }
  }

  /** Replaces JLine's reader, whose lock an abandoned thread may still hold. */
  void restart() {
    terminal.leaveRawMode();
    reader = newReader();
  }

  private LineReaderImpl newReader() {
    LineReaderImpl reader = new LineReaderImpl(terminal, "hashbang", null);
    reader.setParser(parser);
    reader.setCompleter(parser);
    reader.setHistory(history);
    reader.setVariable(LineReader.HISTORY_SIZE, HistoryFile.ENTRIES);
    // Otherwise JLine would treat ! and \ as a shell does.
    reader.setOpt(Option.DISABLE_EVENT_EXPANSION);
    reader.option(Option.MOUSE, CheckConsole.useJLineMouse() > 0);
    reader.option(Option.DELAY_LINE_WRAP, CheckConsole.getDomTermVersionInfo() != null);
    reader.getWidgets().put("tab", () -> tab(reader));
    requireNonNull(reader.getKeyMaps().get(LineReader.MAIN)).bind(new Reference("tab"), "\t");
    return reader;
  }

  /** A tab is text if it indents a line or is pasted. Otherwise it completes. */
  private static boolean tab(LineReaderImpl reader) {
    String before = reader.getBuffer().upToCursor();
    if (before.substring(before.lastIndexOf('\n') + 1).isBlank()
        || reader.peekCharacter(PASTE_GAP_MILLIS) != NonBlockingReader.READ_EXPIRED) {
      reader.getBuffer().write('\t');
    } else {
      reader.callWidget(LineReader.COMPLETE_WORD);
    }
    return true;
  }
}
