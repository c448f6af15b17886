package hashbang.reader.internal.kawa.ports;

import gnu.text.Lexer;
import gnu.text.SourceError;
import gnu.text.SourceMessages;
import hashbang.reader.internal.text.Position;
import org.jspecify.annotations.Nullable;

/**
 * Moves Kawa's own read errors to their original places. While a form is read under a source map,
 * this stands in for the reader's list of messages, and passes each one on.
 */
public final class MappedErrors extends SourceMessages {
  private final Lexer reader;
  private final SourceMessages real;

  private MappedErrors(Lexer reader) {
    this.reader = reader;
    this.real = reader.getMessages();
  }

  public static void start(Lexer reader) {
    if (reader.getMessages() != null && !(reader.getMessages() instanceof MappedErrors)) {
      reader.setMessages(new MappedErrors(reader));
    }
  }

  /** This must come before the next form, whose compilation may take the reader's list. */
  public static void stop(@Nullable Lexer reader) {
    if (reader != null && reader.getMessages() instanceof MappedErrors mapped) {
      reader.setMessages(mapped.real);
    }
  }

  @Override
  public void error(SourceError error) {
    if (LineMapping.isUnderMap(error.getFileName())) {
      Position at =
          LineMapping.original(
              new Position(error.getFileName(), error.getLineNumber(), error.getColumnNumber()));
      error.setLine(at.source(), at.line(), at.column());
    }
    real.error(error);
    if (error.severity == 'f') {
      // The reader now throws its list. Kawa prints a stack trace unless that is the real one.
      stop(reader);
    }
  }

  @Override
  public boolean seenErrors() {
    return real.seenErrors();
  }

  @Override
  public @Nullable SourceError getErrors() {
    return real.getErrors();
  }
}
