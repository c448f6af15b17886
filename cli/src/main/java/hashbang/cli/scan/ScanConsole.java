package hashbang.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.CharacterEscapes;
import com.fasterxml.jackson.core.io.SerializedString;
import hashbang.cli.host.Host;
import hashbang.reader.Diagnostic;
import hashbang.scanner.walk.Walk;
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
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * All that a scan has of its process: its environment, its exit status, and standard output and
 * standard error, which are in UTF-8 whatever the locale.
 */
public final class ScanConsole {
  private final Walk.Environment environment;
  private final OutputStream bytes;
  private final Writer text;
  private final PrintWriter errors;
  private final IntPredicate isTerminal;
  private int status;
  private boolean showsProgress;

  /** {@code isTerminal} is asked about the file descriptors 1 and 2. */
  public ScanConsole(
      Walk.Environment environment, OutputStream out, OutputStream err, IntPredicate isTerminal) {
    this.environment = environment;
    this.bytes = out;
    this.text = open(out);
    this.errors = new PrintWriter(open(err));
    this.isTerminal = isTerminal;
  }

  /** The console of this process. */
  public static ScanConsole ofProcess() {
    return new ScanConsole(
        new Walk.Environment(Path.of(""), System.getenv(), System.in),
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Host::isTerminal);
  }

  /** The current folder, the variables and standard input. */
  public Walk.Environment environment() {
    return environment;
  }

  /** An environment variable, or "" if it is unset. */
  public String variable(String name) {
    return environment.variables().getOrDefault(name, "");
  }

  /** Whether standard output is a terminal. */
  public boolean printsToTerminal() {
    return isTerminal.test(1);
  }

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
    return printsToTerminal() && variable("NO_COLOR").isEmpty() && !variable("TERM").equals("dumb");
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

  /** Whether {@link #trouble} has been called. */
  public boolean hadTrouble() {
    return status == ScanCommand.TROUBLE;
  }

  /** Writes a line that is about no place in a file to standard error. */
  public void note(String message) {
    errors.println("hashbang: " + Diagnostic.printable(message));
  }

  /** Writes a line that is fit for a terminal to standard error at once. */
  public void progress(String line) {
    errors.println(line);
    errors.flush();
  }

  /** Replaces the progress line, if standard error is a terminal. */
  void showProgress(int files) {
    if (isTerminal.test(2)) {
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
