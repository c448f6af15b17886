package hashbang.runner.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hashbang.reader.Scan;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/** Reads ahead on standard input, and leaves what it has read for Kawa to read again. */
final class StandardInput {
  private StandardInput() {}

  static byte[] peekAtAll() throws IOException {
    byte[] content = System.in.readAllBytes();
    System.setIn(new ByteArrayInputStream(content));
    return content;
  }

  /** Stops once the first datum has begun, since the writer may wait for an answer after that. */
  static byte[] peekAtHeader() {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    byte[] chunk = new byte[1 << 16];
    // Kawa takes hold of System.in when its ports are first used, which a scan may do.
    Replay replay = new Replay(System.in);
    System.setIn(replay);
    try {
      while (start.size() < ScriptSource.MOST_BYTES && !hasDatum(start.toByteArray())) {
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

  /** Asks the scanner whether a directive that is added at the end would be past the header. */
  private static boolean hasDatum(byte[] start) {
    String text = new String(start, ISO_8859_1);
    if (text.endsWith("#")) {
      return false; // It may be the start of a directive.
    }
    for (Scan.Entry entry : ScriptManifest.scan("", (text + "\n#! x\n").getBytes(ISO_8859_1))) {
      if (!entry.inHeader()) {
        return true;
      }
    }
    return false;
  }

  /** Unlike its superclass, this doesn't wait for more input while it has some to give. */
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
