package hashbang.reader.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The characters of UTF-8 text in memory. A malformed byte reads as U+FFFD. */
public final class Utf8Characters implements Characters {
  private final byte[] text;
  private final int end;
  private int offset;

  /** The characters of a run of non-ASCII bytes, which ends at {@code offset}. */
  private String run = "";

  private int runIndex;

  public Utf8Characters(byte[] text, int offset, int end) {
    this.text = text;
    this.offset = offset;
    this.end = end;
  }

  public static Utf8Characters of(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return new Utf8Characters(bytes, 0, bytes.length);
  }

  /** The first unread byte. It is exact after any ASCII character, where every construct ends. */
  public int offset() {
    return offset;
  }

  @Override
  public int peek() {
    if (runIndex == run.length() && offset < end && text[offset] < 0) {
      decodeRun();
    }
    if (runIndex < run.length()) {
      return run.charAt(runIndex);
    }
    return offset == end ? END : text[offset] == '\r' ? '\n' : text[offset];
  }

  @Override
  public int read() {
    int c = peek();
    if (runIndex < run.length()) {
      runIndex++;
    } else if (c != END) {
      boolean crlf = text[offset] == '\r' && offset + 1 < end && text[offset + 1] == '\n';
      offset += crlf ? 2 : 1;
    }
    return c;
  }

  @Override
  public boolean startsWith(String ascii) {
    int stop = Math.min(end, offset + ascii.length());
    return runIndex == run.length() && ascii.equals(new String(text, offset, stop - offset, UTF_8));
  }

  private void decodeRun() {
    int from = offset;
    // A long run is cut before a leading byte, so that no character is split.
    do {
      offset++;
    } while (offset < end
        && text[offset] < 0
        && (offset - from < 256 || (offset - from < 260 && (text[offset] & 0x40) == 0)));
    run = new String(text, from, offset - from, UTF_8);
    runIndex = 0;
  }
}
