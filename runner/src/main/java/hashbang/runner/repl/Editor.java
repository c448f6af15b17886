package hashbang.runner.repl;

import static java.util.Objects.requireNonNull;

import gnu.kawa.io.CheckConsole;
import java.io.IOError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReader.Option;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.reader.impl.LineReaderImpl;
import org.jline.reader.impl.history.DefaultHistory;
import org.jline.utils.NonBlockingReader;

/** Line editing, completion and history, by JLine. */
final class Editor {
  /** Pasted characters follow each other faster than this, and typed ones don't. */
  private static final long PASTE_GAP_MILLIS = 25;

  private final Tty tty;
  private final HistoryFile file = HistoryFile.ofUser();
  private final DefaultHistory history = new DefaultHistory();
  private final EntryParser parser = new EntryParser();
  private LineReaderImpl reader;

  Editor(Tty tty) {
    this.tty = tty;
    reader = newReader(tty, parser, history);
    history.attach(reader);
    file.load().forEach(history::add);
  }

  /** The next entry with its line end, or nothing at the end of the input. */
  String read(Input.Prompt prompt) {
    // What a program asks for may be secret, and is no use at the prompt.
    boolean isSource = prompt.language() != null;
    reader.setVariable(LineReader.DISABLE_HISTORY, !isSource);
    reader.setVariable(LineReader.LINE_OFFSET, prompt.line());
    reader.setVariable(LineReader.SECONDARY_PROMPT_PATTERN, prompt.further());
    parser.setLanguage(prompt.language());
    try {
      int known = history.last();
      String entry = reader.readLine(prompt.first());
      if (history.last() != known) {
        file.append(history.get(history.last()));
      }
      return entry + "\n";
    } catch (UserInterruptException cancelled) {
      throw new Worker.Cancelled();
    } catch (EndOfFileException end) {
      return "";
    } catch (IOError e) {
      System.err.println("hashbang: can't use the terminal: " + e.getMessage());
      return "";
    }
  }

  void restart() {
    tty.leaveRawMode();
    reader = newReader(tty, parser, history);
  }

  private static LineReaderImpl newReader(Tty tty, EntryParser parser, DefaultHistory history) {
    LineReaderImpl reader = new LineReaderImpl(tty, "hashbang", null);
    reader.setParser(parser);
    reader.setCompleter(parser);
    reader.setHistory(history);
    reader.setVariable(LineReader.HISTORY_SIZE, HistoryFile.ENTRIES);
    // Or JLine would treat ! and \ as a shell does.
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
      return true;
    }
    reader.callWidget(LineReader.COMPLETE_WORD);
    return true;
  }
}
