package hashbang.scanner.comments;

import hashbang.reader.Diagnostic;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.util.List;

/**
 * What a file itself says of its licence, each list in source order.
 *
 * @param tags the licence tags, well-formed or not
 * @param doubts the places where the file may have been misread
 */
public record Statements(
    List<Tag> tags, List<Notice> notices, List<Detection> detected, List<Diagnostic> doubts) {
  /** A licence tag's value, and where that starts. */
  public record Tag(String expression, int line, int column) {}

  /** Reads {@code content} as if {@code file} held it. */
  public static Statements of(SourceFile file, byte[] content) {
    return StatementReader.read(file, content);
  }
}
