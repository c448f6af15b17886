package hashbang.reader;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Brings a scanned file to UTF-8, which is what the fast pass reads. */
final class Transcoding {
  private Transcoding() {}

  static boolean isUtf8(byte[] content) {
    return ByteSearch.isAscii(content) || Encodings.isValid(content, UTF_8);
  }

  /** The encoding to read in. If the bytes don't fit the expected one, adds why to the problems. */
  static Charset choose(
      String source, byte[] content, Optional<Charset> known, List<Diagnostic> problems) {
    Charset expected = known.orElse(UTF_8);
    int bad = Encodings.firstBadByte(content, 0, content.length, expected);
    if (bad < 0) {
      return expected;
    }
    byte[] before = toUtf8(Arrays.copyOf(content, bad), expected);
    Position at = new Utf8Lines(new Position(source, 1, 1), before).positionOf(before.length);
    String message = Encodings.undecodable(content[bad], expected);
    problems.add(
        known.isPresent() ? at.error(message) : at.warning("read as Windows-1252: " + message));
    return known.orElseGet(() -> Charset.forName("windows-1252"));
  }

  static byte[] toUtf8(byte[] content, Charset charset) {
    int skip = Encodings.markLength(content);
    return new String(content, skip, content.length - skip, charset).getBytes(UTF_8);
  }
}
