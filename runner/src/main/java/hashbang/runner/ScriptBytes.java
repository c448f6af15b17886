package hashbang.runner;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A script's bytes before Kawa reads them, for its manifest. */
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
}
