package hashbang.runner.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.runner.args.Invocation;
import hashbang.runner.host.ExitException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A source that the command itself is given, as opposed to one that a program loads.
 *
 * @param name the name that Kawa gives it in messages
 * @param content the bytes that were read before Kawa's turn
 * @param extent how much of the source that is
 * @param skippedLines how many lines at its top Kawa does not read
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared or changed.
public record ScriptSource(String name, byte[] content, Extent extent, int skippedLines) {
  /** The most that is read of a source. It leaves room for the largest frontmatter. */
  static final int MOST_BYTES = 17 << 20;

  private static final String STANDARD_INPUT = "/dev/stdin";

  /** How much of a source has been read. */
  public enum Extent {
    /** All of it, up to a limit. A manifest line after the first datum is ignored. */
    ALL,
    /** At most its header, since it is a stream. A later manifest line acts when Kawa reads it. */
    HEADER
  }

  /** Reads each source of a command line, as far as can be done without disturbing Kawa. */
  public static List<ScriptSource> readAll(Invocation invocation, boolean hasPrompt) {
    List<ScriptSource> sources = new ArrayList<>();
    if (invocation.runsStandardInput()) {
      boolean isScript = !invocation.hasAction() && !hasPrompt;
      sources.add(stream("/dev/tty", new byte[0]));
      sources.add(stream(STANDARD_INPUT, isScript ? StandardInput.peekAtHeader() : new byte[0]));
    }
    for (String expression : invocation.expressions()) {
      sources.add(new ScriptSource("<string>", expression.getBytes(UTF_8), Extent.ALL, 0));
    }
    int left = invocation.scripts().size();
    for (String script : invocation.scripts()) {
      String name = script.equals("-") ? STANDARD_INPUT : script;
      boolean isLast = --left == 0;
      try {
        byte[] content = script.equals("-") ? StandardInput.peekAtAll() : readFile(script);
        int skipped = isLast ? invocation.skippedLines(content) : 0;
        sources.add(new ScriptSource(name, content, Extent.ALL, skipped));
      } catch (IOException e) {
        // It is a pipe, a URL or a class, or else Kawa will report the error.
        sources.add(stream(name, new byte[0]));
      }
    }
    return List.copyOf(sources);
  }

  /** Reads the only script of a command line, which {@code option} needs to be a file. */
  public static ScriptSource readFileOf(Invocation invocation, String option) throws ExitException {
    String name = invocation.scripts().get(0);
    ScriptSource script = name.equals("-") ? null : readAll(invocation, false).get(0);
    if (script == null || !script.isFile()) {
      throw ExitException.misuse(option + " needs a script file, and can't read '" + name + "'");
    }
    return script;
  }

  /** Whether this is a plain file that could be read. */
  public boolean isFile() {
    return extent == Extent.ALL && SourceNames.realFileOf(name).isPresent();
  }

  /** Opens a file's whole content. Only one that is over the limit is read again. */
  public InputStream open() throws IOException {
    return content.length < MOST_BYTES
        ? new ByteArrayInputStream(content)
        : new FileInputStream(SourceNames.fileOf(name).orElseThrow());
  }

  /** The content with the skipped lines blanked, so that the other lines keep their numbers. */
  byte[] withoutSkippedLines() {
    byte[] rest = skippedLines > 0 ? content.clone() : content;
    for (int i = 0, left = skippedLines; i < rest.length && left > 0; i++) {
      if (rest[i] != '\n' && rest[i] != '\r') {
        rest[i] = ' ';
      } else if (rest[i] == '\n' || i + 1 == rest.length || rest[i + 1] != '\n') {
        left--;
      }
    }
    return rest;
  }

  private static ScriptSource stream(String name, byte[] header) {
    return new ScriptSource(name, header, Extent.HEADER, 0);
  }

  private static byte[] readFile(String name) throws IOException {
    File file = SourceNames.fileOf(name).orElse(null);
    if (file == null || !file.isFile()) {
      throw new IOException(name + " is not a plain file");
    }
    try (InputStream in = new FileInputStream(file)) {
      return in.readNBytes(MOST_BYTES);
    }
  }
}
