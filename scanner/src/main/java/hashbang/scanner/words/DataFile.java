package hashbang.scanner.words;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Reads the data of detection from the jar. */
public final class DataFile {
  private static final String FOLDER = "/hashbang/scanner/detect/";

  private DataFile() {}

  /** A line that starts at the margin, split at its first colon, with the indented lines below. */
  public record Entry(String key, String value) {}

  public static byte[] bytes(String name) {
    try (InputStream in = DataFile.class.getResourceAsStream(FOLDER + name)) {
      if (in == null) {
        throw new IOException("it is missing");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException("the jar's " + name + " is damaged", e);
    }
  }

  public static String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  /**
   * A line that starts with {@code #} is a comment. Lines join with a space, except after a bar.
   */
  public static List<Entry> entries(String name) {
    List<Entry> entries = new ArrayList<>();
    for (String line : text(name).split("\n", -1)) {
      if (line.startsWith(" ")) {
        Entry above = entries.remove(entries.size() - 1);
        String gap = above.value().endsWith("|") ? "" : " ";
        entries.add(new Entry(above.key(), above.value() + gap + line.strip()));
      } else if (!line.isBlank() && !line.startsWith("#")) {
        int colon = line.indexOf(':');
        entries.add(new Entry(line.substring(0, colon), line.substring(colon + 1).strip()));
      }
    }
    return entries;
  }
}
