package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Diagnostic;
import hashbang.reader.internal.encoding.EncodingDeclaration;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Lines;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A scanned file converted to UTF-8, which is what the fast pass reads.
 *
 * @param charset the encoding that it was read in
 * @param problems the diagnostic for bytes that are invalid in the expected encoding, if there are
 *     any
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Transcoding(byte[] utf8, Charset charset, List<Diagnostic> problems) {
  static Transcoding of(String source, byte[] content, List<EncodingDeclaration> declarations) {
    Optional<Charset> known =
        Encodings.evident(content).or(() -> named(declarations, isUnmarkedUtf8(content)));
    Charset expected = known.orElse(UTF_8);
    int bad = Encodings.firstBadByte(content, 0, content.length, expected);
    if (bad < 0) {
      return new Transcoding(toUtf8(content, expected), expected, List.of());
    }
    byte[] before = toUtf8(Arrays.copyOf(content, bad), expected);
    Position at = new Utf8Lines(Position.startOf(source), before).positionOf(before.length);
    String message = Encodings.undecodable(content[bad], expected);
    Charset charset = known.orElseGet(() -> Charset.forName("windows-1252"));
    Diagnostic problem =
        known.isPresent() ? at.error(message) : at.warning("read as Windows-1252: " + message);
    return new Transcoding(toUtf8(content, charset), charset, List.of(problem));
  }

  static boolean isUnmarkedUtf8(byte[] content) {
    return Encodings.evident(content).isEmpty()
        && (ByteSearch.isAscii(content) || Encodings.isValid(content, UTF_8));
  }

  /** The first declaration that counts. In valid UTF-8, a comment's "coding:" may be prose. */
  static Optional<Charset> named(List<EncodingDeclaration> declarations, boolean isUtf8) {
    for (EncodingDeclaration declaration : declarations) {
      if (declaration.value() != null || !isUtf8) {
        return Optional.of(declaration.charset());
      }
    }
    return Optional.empty();
  }

  private static byte[] toUtf8(byte[] content, Charset charset) {
    int skip = Encodings.markLength(content);
    return new String(content, skip, content.length - skip, charset).getBytes(UTF_8);
  }
}
