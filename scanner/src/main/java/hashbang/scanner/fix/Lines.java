package hashbang.scanner.fix;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A file's lines, numbered from 1 as a scan numbers them. They stay bytes, since decoding and
 * encoding again would change those that don't decode.
 */
final class Lines {
  private static final String MARK = "\ufeff";

  private final byte[] content;
  private final Charset charset;
  private final byte[] lf;
  private final byte[] cr;

  /** Where each line starts, and then the content's length. */
  private final int[] starts;

  Lines(byte[] content, Charset charset) {
    this.content = content;
    this.charset = charset;
    // Some encodings can only be decoded, or start each text with an escape. All extend ASCII.
    boolean isUnicode = charset.name().startsWith("UTF-");
    this.lf = isUnicode ? "\n".getBytes(charset) : new byte[] {'\n'};
    this.cr = isUnicode ? "\r".getBytes(charset) : new byte[] {'\r'};
    int first = isUnicode && has(MARK.getBytes(charset), 0) ? MARK.getBytes(charset).length : 0;
    IntStream.Builder found = IntStream.builder().add(first);
    for (int at = first + lf.length; at < content.length; at += lf.length) {
      if (has(lf, at - lf.length) || (has(cr, at - lf.length) && !has(lf, at))) {
        found.add(at);
      }
    }
    this.starts = (first < content.length ? found.add(content.length) : found).build().toArray();
  }

  int count() {
    return starts.length - 1;
  }

  /** The offset in bytes of a line, or of the file's end for the line after the last. */
  int offset(int line) {
    return starts[line - 1];
  }

  /** A line without its end; "" if there is no such line. */
  String text(int line) {
    if (line < 1 || line > count()) {
      return "";
    }
    int length = offset(line + 1) - offset(line) - ending(line).length() * lf.length;
    return new String(content, offset(line), length, charset);
  }

  /** Whether a new line number {@code line} would follow one that has no line end. */
  boolean followsOpenLine(int line) {
    return line > 1 && ending(line - 1).isEmpty();
  }

  /** The content with {@code added}, in {@code encoding}, as the lines from {@code line} on. */
  byte[] with(int line, List<String> added, Charset encoding) {
    String end =
        IntStream.of(line - 1, line, line - 2)
            .mapToObj(this::ending)
            .filter(each -> !each.isEmpty())
            .findFirst()
            .orElse("\n");
    String joined = String.join(end, added);
    byte[] inserted = (followsOpenLine(line) ? end + joined : joined + end).getBytes(encoding);
    int at = offset(line);
    return ByteBuffer.allocate(content.length + inserted.length)
        .put(content, 0, at)
        .put(inserted)
        .put(content, at, content.length - at)
        .array();
  }

  private String ending(int line) {
    if (line < 1 || line > count()) {
      return "";
    }
    int last = offset(line + 1) - lf.length;
    if (has(lf, last)) {
      return has(cr, last - cr.length) ? "\r\n" : "\n";
    }
    return has(cr, last) ? "\r" : "";
  }

  private boolean has(byte[] unit, int at) {
    return at >= 0
        && at + unit.length <= content.length
        && Arrays.equals(content, at, at + unit.length, unit, 0, unit.length);
  }
}
