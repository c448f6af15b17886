package hashbang.scanner.fix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.scanner.fix.Outcome.Change;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Shows a change for {@code patch -p1} and {@code git apply}. They compare bytes and end lines only
 * at LF, so the strings here hold one byte in each character.
 */
public final class UnifiedDiff {
  private static final int CONTEXT = 3;

  private UnifiedDiff() {}

  /**
   * The diff, to be applied in the folder {@code current}. Its lines are in the file's own
   * encoding. A change is in one place, so there is one hunk.
   */
  public static byte[] of(Change change, Path current) {
    List<String> before = lines(change.before().orElse(new byte[0]));
    List<String> after = lines(change.after());
    int shorter = Math.min(before.size(), after.size());
    int head = 0;
    while (head < shorter && before.get(head).equals(after.get(head))) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && before.get(before.size() - 1 - tail).equals(after.get(after.size() - 1 - tail))) {
      tail++;
    }
    int from = Math.max(0, head - CONTEXT);
    int unseen = Math.max(0, tail - CONTEXT);
    StringBuilder diff = new StringBuilder();
    diff.append("--- ")
        .append(change.before().isPresent() ? name("a/", change.path(), current) : "/dev/null")
        .append("\n+++ ")
        .append(name("b/", change.path(), current))
        .append("\n@@ -")
        .append(range(from, before.size() - unseen))
        .append(" +")
        .append(range(from, after.size() - unseen))
        .append(" @@\n");
    append(diff, ' ', before.subList(from, head));
    append(diff, '-', before.subList(head, before.size() - tail));
    append(diff, '+', after.subList(head, after.size() - tail));
    append(diff, ' ', before.subList(before.size() - tail, before.size() - unseen));
    return diff.toString().getBytes(ISO_8859_1);
  }

  private static List<String> lines(byte[] content) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < content.length; i++) {
      if (content[i] == '\n' || i == content.length - 1) {
        lines.add(new String(content, start, i + 1 - start, ISO_8859_1));
        start = i + 1;
      }
    }
    return lines;
  }

  private static String range(int from, int to) {
    return (from == to ? from : from + 1) + "," + (to - from);
  }

  private static void append(StringBuilder diff, char sign, List<String> lines) {
    for (String line : lines) {
      diff.append(sign).append(line);
      diff.append(line.endsWith("\n") ? "" : "\n\\ No newline at end of file\n");
    }
  }

  /** The path from the working folder, quoted as git quotes it. */
  private static String name(String side, Path path, Path current) {
    Path here = current.toAbsolutePath();
    Path absolute = here.resolve(path).normalize();
    Path shown =
        absolute.startsWith(here)
            ? here.relativize(absolute)
            : path.isAbsolute() ? absolute.subpath(0, absolute.getNameCount()) : path.normalize();
    String name = side + shown.toString().replace(File.separatorChar, '/');
    StringBuilder escaped = new StringBuilder();
    for (byte b : name.getBytes(UTF_8)) {
      if (b < ' ' || b == 0x7f) {
        escaped.append(String.format(Locale.ROOT, "\\%03o", b & 0xff));
      } else {
        escaped.append(b == '"' || b == '\\' ? "\\" : "").append((char) b);
      }
    }
    if (!name.contentEquals(escaped) || name.endsWith(" ")) {
      return "\"" + escaped + "\"";
    }
    return name.contains(" ") ? name + "\t" : name;
  }
}
