package hashbang.reader.internal.kawa.ports;

import gnu.text.Lexer;
import gnu.text.SourceError;
import gnu.text.SourceMessages;
import hashbang.reader.internal.text.Position;
import org.jspecify.annotations.Nullable;

/**
 * Gives Kawa's own read errors their original positions. While a form is read under a source map,
 * this replaces the reader's message list, and forwards each message to the real list.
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

  /**
   * Restores the real message list. This must happen before the next form is read, because that
   * form's compilation may adopt the reader's list.
   */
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
      // After a fatal error the reader throws an exception that holds its message list. Kawa prints
      // a stack trace unless that is the real list.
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
