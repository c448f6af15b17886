package hashbang.runner;

import hashbang.runner.manifest.Header;
import hashbang.runner.manifest.SourceNames;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.Optional;

/** A script's bytes before Kawa reads them, for its manifest. */
final class ScriptBytes {
  /** Room for the largest frontmatter. */
  private static final int MAX_LENGTH = 17 << 20;

  private ScriptBytes() {}

  /** Returns the start of the script, or nothing if it is not a file that can be read twice. */
  static Optional<byte[]> read(String script) {
    try {
      if (script.equals("-")) {
        byte[] content = System.in.readAllBytes();
        System.setIn(new ByteArrayInputStream(content));
        return Optional.of(content);
      }
      File file = SourceNames.fileOf(script).orElse(null);
      if (file != null && file.isFile()) {
        try (InputStream in = new FileInputStream(file)) {
          return Optional.of(in.readNBytes((int) Math.min(file.length(), MAX_LENGTH)));
        }
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.empty(); // Kawa reports it, after trying the name as a class.
    }
  }

  /**
   * Returns the start of standard input, and leaves it to be read again. This waits for no more
   * than the first datum's start, since whoever writes may want an answer before going on.
   */
  static byte[] peekAtStandardInput() {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    byte[] chunk = new byte[1 << 16];
    // Kawa takes hold of System.in when its ports are first used, which a scan may do.
    Replay replay = new Replay(System.in);
    System.setIn(replay);
    try {
      while (start.size() < MAX_LENGTH && !Header.isComplete(start.toByteArray())) {
        int count = replay.read(chunk);
        if (count < 0) {
          break;
        }
        start.write(chunk, 0, count);
      }
    } catch (IOException e) {
      // Kawa meets the same error, and reports it.
    }
    replay.giveAgain(start.toByteArray());
    return start.toByteArray();
  }

  /** Blanks the first {@code count} lines, so that the others keep their numbers. */
  static byte[] skipLines(byte[] content, int count) {
    byte[] rest = count > 0 ? Arrays.copyOf(content, content.length) : content;
    for (int i = 0, left = count; i < rest.length && left > 0; i++) {
      if (rest[i] != '\n' && rest[i] != '\r') {
        rest[i] = ' ';
      } else if (rest[i] == '\n' || i + 1 == rest.length || rest[i + 1] != '\n') {
        left--;
      }
    }
    return rest;
  }

  /** Unlike its superclass, this doesn't wait for more while it has something to give. */
  private static final class Replay extends PushbackInputStream {
    Replay(InputStream rest) {
      super(rest);
    }

    void giveAgain(byte[] start) {
      buf = start;
      pos = 0;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int held = buf.length - pos;
      return super.read(into, offset, held > 0 ? Math.min(held, length) : length);
    }
  }
}
