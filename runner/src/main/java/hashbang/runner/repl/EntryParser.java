package hashbang.runner.repl;

import gnu.expr.CommandCompleter;
import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.kawa.io.CharArrayInPort;
import gnu.kawa.io.Path;
import gnu.kawa.lispexpr.LispReader;
import gnu.lists.Sequence;
import gnu.text.Lexer;
import gnu.text.SourceMessages;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jspecify.annotations.Nullable;

/** Asks Kawa whether the forms in the editor are complete, and for the completions of a name. */
final class EntryParser implements Parser, Completer {
  private @Nullable Language language;

  /** With no language, Enter accepts any line and Tab completes nothing. */
  void setLanguage(@Nullable Language language) {
    this.language = language;
  }

  @Override
  public ParsedLine parse(String text, int cursor, ParseContext context) {
    Entry plain = new Entry(text, cursor, "", 0, List.of());
    Language current = language;
    if (current == null) {
      return plain;
    } else if (context == ParseContext.COMPLETE) {
      return outsideCompilation(() -> withCompletions(plain, current));
    } else if (outsideCompilation(() -> isUnfinished(text, current))) {
      throw new EOFError(-1, -1, "unfinished form", "");
    }
    return plain;
  }

  @Override
  public boolean isEscapeChar(char c) {
    return false;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    if (line instanceof Entry entry) {
      entry.names().forEach(name -> candidates.add(new Candidate(name)));
    }
  }

  /**
   * Hides the compilation that is waiting for input. Reading may run user code, so Ctrl-C works.
   */
  private static <T> T outsideCompilation(Supplier<T> reading) {
    Compilation waiting = Compilation.setSaveCurrent(null);
    try {
      return EvalThread.withShield(false, reading);
    } finally {
      Compilation.restoreCurrent(waiting);
    }
  }

  private static boolean isUnfinished(String text, Language language) {
    Lexer lexer = lexer(text + "\n", language);
    try {
      while (lexer instanceof LispReader reader && !lexer.seenErrors()) {
        if (Sequence.eofValue.equals(reader.readCommand())) {
          break;
        }
      }
      return lexer.seenErrors() && lexer.getPort().eofSeen();
    } catch (IOException | RuntimeException | StackOverflowError reportedOnceAccepted) {
      return lexer.getPort().eofSeen();
    }
  }

  private static Entry withCompletions(Entry entry, Language language) {
    StringBuilder marked = new StringBuilder(entry.line());
    marked.insert(marked.offsetByCodePoints(0, entry.cursor()), CommandCompleter.COMPLETE_REQUEST);
    Lexer lexer = lexer(marked.toString(), language);
    lexer.setTentative(true);
    Compilation trial =
        language.getCompilation(
            lexer, Language.PARSE_FOR_EVAL | Language.PARSE_INTERACTIVE_MODULE, null);
    try {
      Compilation.setCurrent(trial);
      language.parse(trial);
      language.resolve(trial);
      return entry;
    } catch (CommandCompleter found) {
      return new Entry(
          entry.line(), entry.cursor(), found.word, found.wordCursor, found.candidates);
    } catch (IOException | RuntimeException | StackOverflowError nothingToOffer) {
      return entry;
    } finally {
      trial.setCurrentScope(null); // Removes the bindings that the text made.
    }
  }

  /** The lexer is interactive and reads a string, so its directives reach no handler or hook. */
  private static Lexer lexer(String text, Language language) {
    CharArrayInPort port = new CharArrayInPort(text);
    port.setPath(Path.valueOf("/dev/tty"));
    Lexer lexer = language.getLexer(port, new SourceMessages());
    lexer.setInteractive(true);
    return lexer;
  }

  private record Entry(String line, int cursor, String word, int wordCursor, List<String> names)
      implements CompletingParsedLine {
    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor;
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
