package hashbang.scanner.comments;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.util.List;
import java.util.OptionalInt;

/**
 * What a file itself says of its licence, each list in source order.
 *
 * @param tags the licence tags, well-formed or not
 * @param doubts the places where the file may have been misread
 * @param manifests its manifest lines, wherever they stand
 */
public record Statements(
    List<Tag> tags,
    List<Notice> notices,
    List<Detection> detected,
    List<MistypedTag> mistyped,
    List<Diagnostic> doubts,
    List<Manifest> manifests) {
  /** A licence tag's value, and where that starts. */
  public record Tag(String expression, int line, int column) {}

  /** What was {@code written} in place of the tag's name {@code meant}, and where that starts. */
  public record MistypedTag(String written, String meant, int line, int column) {
    /** What is wrong, and how to mend it. */
    public String advice() {
      return written.equals(meant)
          ? "'" + written + "' is no tag without a colon right after it; write '" + meant + ":'"
          : "'" + written + "' is no tag; write '" + meant + ":'";
    }
  }

  /** Reads {@code content} as if {@code file} held it. */
  public static Statements of(SourceFile file, byte[] content) {
    return StatementReader.read(file, content);
  }

  /** The first line whose comment speaks of licensing, whether or not it could be understood. */
  public static OptionalInt talkIn(SourceFile file, byte[] content) {
    return StatementReader.talkIn(file, content);
  }
}
