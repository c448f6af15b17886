package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads git's small text files, whose names may come from a tree that can't be trusted. */
final class GitFiles {
  private static final int MAX_SIZE = 16 << 20;
  private static final String BYTE_ORDER_MARK = "\u00ef\u00bb\u00bf";

  private GitFiles() {}

  /** The bytes of a file, one to a char. A missing file is empty, as is a pipe or a device. */
  static String read(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    long size = Files.size(file);
    if (size > MAX_SIZE) {
      throw new IOException("it is larger than 16 MiB");
    }
    // A file that the kernel makes up has no size, and reading it may never end.
    String text = size == 0 ? "" : Files.readString(file, ISO_8859_1);
    return text.startsWith(BYTE_ORDER_MARK) ? text.substring(BYTE_ORDER_MARK.length()) : text;
  }
}
