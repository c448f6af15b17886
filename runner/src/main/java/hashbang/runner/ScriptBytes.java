package hashbang.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** A script's bytes before Kawa reads them, and the cases where Kawa would not read them all. */
final class ScriptBytes {
  /** Room for the largest frontmatter. */
  private static final int MAX_LENGTH = 17 << 20;

  private ScriptBytes() {}

  /** Returns the start of the script, or nothing if it is not a file that can be read twice. */
  static byte[] read(String script) {
    try {
      if (script.equals("-")) {
        byte[] content = System.in.readAllBytes();
        System.setIn(new ByteArrayInputStream(content));
        return content;
      }
      File file = new File(script);
      if (file.isFile()) {
        try (InputStream in = new FileInputStream(file)) {
          return in.readNBytes((int) Math.min(file.length(), MAX_LENGTH));
        }
      }
      return new byte[0];
    } catch (IOException e) {
      return new byte[0]; // Kawa reports it, after trying the name as a class.
    }
  }

  /** With {@code -C}, Kawa's byte port takes a file that starts with a strange byte for empty. */
  @SuppressWarnings("unchecked") // Kawa's field is raw.
  static void openAsCharacters() {
    OutPort.charEncoding.set(UTF_8);
  }

  /** Kawa takes a byte that doesn't decode for the end of a program on standard input. */
  static void checkStandardInputWasRead() {
    try {
      if (InPort.inDefault() instanceof BinaryInPort in
          && in.eofSeen()
          && in.getCharset() != null
          && in.peekByte() >= 0) {
        String message =
            "this byte is not valid "
                + in.getCharset()
                + "; save the program as UTF-8, or start it with a line such as '#! coding: latin-1'";
        System.err.println(
            new Diagnostic(
                Severity.ERROR,
                in.getName(),
                in.getLineNumber() + 1,
                in.getColumnNumber() + 1,
                message));
        System.exit(1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
