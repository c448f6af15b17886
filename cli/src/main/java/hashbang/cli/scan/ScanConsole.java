package hashbang.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import hashbang.cli.host.Host;
import hashbang.reader.Diagnostic;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Standard output and standard error, in UTF-8 whatever the locale, and the exit status. */
public final class ScanConsole {
  private final OutputStream bytes = new FileOutputStream(FileDescriptor.out);
  private final Writer text = open(bytes);
  private final PrintWriter errors =
      new PrintWriter(open(new FileOutputStream(FileDescriptor.err)));
  private int status;
  private boolean showsProgress;

  ScanConsole() {}

  /** Standard output. What comes from a file must pass through {@link Diagnostic#printable}. */
  public Writer text() {
    return text;
  }

  /** Writes bytes to standard output as they are. They are not fit for a terminal. */
  public void bytes(byte[] raw) throws IOException {
    text.flush();
    bytes.write(raw);
  }

  /** A JSON writer on standard output. Closing it only flushes it. */
  public JsonGenerator json() throws IOException {
    return new JsonFactory()
        .createGenerator(text)
        .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .setCharacterEscapes(new TerminalEscapes())
        .setRootValueSeparator(null);
  }

  /** Whether standard output should have colour. */
  public boolean hasColour() {
    return Host.isTerminal(1)
        && Host.variable("NO_COLOR").isEmpty()
        && !"dumb".equals(System.getenv("TERM"));
  }

  /** Makes the exit status tell of errors. It can be called before anything is written. */
  public void foundErrors() {
    status = Math.max(status, 1);
  }

  /** Writes a diagnostic to standard error. */
  public void report(Diagnostic diagnostic) {
    errors.println(diagnostic);
  }

  /** Tells of a wrong call or an unreadable path. */
  public synchronized void trouble(String message) {
    note(message);
    status = ScanCommand.TROUBLE;
  }

  /** Writes a line that is about no place in a file to standard error. */
  public void note(String message) {
    errors.println("hashbang: " + Diagnostic.printable(message));
  }

  /** Replaces the progress line, if standard error is a terminal. */
  void showProgress(int files) {
    if (Host.isTerminal(2)) {
      replaceLine("scanned " + files + " files");
      showsProgress = true;
    }
  }

  void eraseProgress() {
    if (showsProgress) {
      replaceLine("");
      showsProgress = false;
    }
  }

  /** Flushes both streams, so that a terminal shows them in order. */
  public void flush() throws IOException {
    errors.flush();
    text.flush();
  }

  void writeFailed(IOException failure) {
    // The message is in the user's language, so the kind of file tells a closed pipe.
    Path standardOutput = Path.of("/dev/stdout");
    boolean pipeClosed =
        !Files.isRegularFile(standardOutput)
            && !String.valueOf(failure.getMessage()).contains("space");
    if (!pipeClosed) {
      trouble("can't write the output: " + failure.getMessage());
    }
  }

  int finish() {
    errors.flush();
    return status;
  }

  private void replaceLine(String line) {
    errors.print("\r\033[K" + line);
    errors.flush();
  }

  private static Writer open(OutputStream stream) {
    return new BufferedWriter(
        new OutputStreamWriter(new BufferedOutputStream(stream, 1 << 16), UTF_8));
  }

  /** JSON lets DEL, the C1 controls and the bidirectional controls stand raw. A terminal can't. */
  private static final class TerminalEscapes extends CharacterEscapes {
    private static final long serialVersionUID = 1;

    @Override
    public int[] getEscapeCodesForAscii() {
      int[] escapes = standardAsciiEscapesForJSON();
      escapes[0x7f] = ESCAPE_STANDARD;
      return escapes;
    }

    @Override
    public @Nullable SerializableString getEscapeSequence(int c) {
      String raw = String.valueOf((char) c);
      return Diagnostic.printable(raw).equals(raw)
          ? null
          : new SerializedString(String.format("\\u%04X", c));
    }
  }
}
