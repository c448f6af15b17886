package hashbang.scanner.licenses;

import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a scan would find in some content, so that a change can be judged before it is written.
 * Nothing outside the content counts.
 *
 * @param tags the licence tags, well-formed or not
 */
public record Draft(List<Tag> tags, List<FileReport.Notice> notices, List<Detection> detected) {
  private static final Tags TAGS = new Tags();

  /** A licence tag's value, and its line. */
  public record Tag(String expression, int line) {}

  /** Reads {@code content} as if {@code file} held it. */
  public static Draft of(SourceFile file, byte[] content) {
    Statements found = TAGS.in(file, content, new ArrayList<>());
    List<Tag> tags =
        found.licenceTags().stream().map(each -> new Tag(each.tag().value(), each.line())).toList();
    return new Draft(tags, found.notices(), found.detected());
  }

  /** The error that a tag with {@code expression} would draw. */
  public static Optional<String> errorIn(String expression) {
    return new ExpressionChecker(Optional.empty())
        .check(expression).findings().stream()
            .filter(finding -> finding.kind() != Problem.Kind.DEPRECATED_ID)
            .map(ExpressionChecker.Finding::message)
            .findFirst();
  }
}
