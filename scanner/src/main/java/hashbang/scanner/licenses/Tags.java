package hashbang.scanner.licenses;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.spdx.SpdxTag;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.walk.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the SPDX tags that count in a file: in directives and comments, outside ignored blocks. */
final class Tags {
  private static final String IGNORE_START = "REUSE-IgnoreStart";
  private static final String IGNORE_END = "REUSE-IgnoreEnd";
  private static final List<String> WORDS =
      Stream.concat(SpdxTag.KEYWORDS.stream(), Stream.of("REUSE-Ignore")).toList();

  /**
   * Only the editors' handlers are needed, to name the encoding: tags go through one path below.
   */
  private final Hashbang reader =
      Hashbang.builder()
          .withoutServices()
          .handler(new EmacsHandler())
          .handler(new VimHandler())
          .build();

  /** A text that may hold a tag, and where it starts. */
  private record Passage(String text, int line, int column) {}

  /** A tag, and the text that its offset is into. */
  record Found(SpdxTag tag, String text, int line, int column) {
    Problem problem(Problem.Kind kind, String source, int offsetInValue, String message) {
      int offset = tag.offset() + offsetInValue;
      int lineStart = text.lastIndexOf('\n', offset - 1) + 1;
      int lines = (int) text.chars().limit(lineStart).filter(c -> c == '\n').count();
      return kind.at(source, line + lines, (lines == 0 ? column : 1) + offset - lineStart, message);
    }
  }

  Statements in(SourceFile file, byte[] content, List<Problem> problems) {
    Scan scan = file.scan(reader, content, WORDS);
    for (Diagnostic diagnostic : scan.diagnostics()) {
      // A fault in the syntax doesn't change the licence.
      problems.add(
          Problem.Kind.UNCLEAR_SOURCE.at(
              file.name(), diagnostic.line(), diagnostic.column(), diagnostic.message()));
    }
    List<Found> found = new ArrayList<>();
    boolean ignoring = false;
    for (Passage passage : passages(scan, file.isPlainText())) {
      String text = passage.text();
      int start = text.lastIndexOf(IGNORE_START);
      int end = text.lastIndexOf(IGNORE_END);
      if (!ignoring) {
        String counted = start < 0 ? text : text.substring(0, text.indexOf(IGNORE_START));
        SpdxTag.find(counted)
            .ifPresent(tag -> found.add(new Found(tag, text, passage.line(), passage.column())));
      }
      ignoring = start == end ? ignoring : start > end;
    }
    return new Statements(
        found.stream().filter(each -> each.tag().isLicense()).toList(),
        found.stream()
            .filter(each -> each.tag().isCopyright() && !each.tag().value().isEmpty())
            .map(each -> new FileReport.Notice(each.tag().value(), each.line(), each.line()))
            .toList(),
        List.of());
  }

  private static List<Passage> passages(Scan scan, boolean isPlainText) {
    List<Passage> passages = new ArrayList<>();
    for (Scan.Comment comment : scan.comments()) {
      String text = isPlainText ? comment.text() : withoutFrame(comment.text());
      passages.add(new Passage(text, comment.line(), comment.column()));
    }
    for (Scan.Entry entry : scan.directives()) {
      Directive directive = entry.directive();
      passages.add(new Passage(directive.foreignText(), directive.line(), directive.textColumn()));
    }
    passages.sort((a, b) -> a.line() != b.line() ? a.line() - b.line() : a.column() - b.column());
    return passages;
  }

  /** Drops the right side of a box drawn around a comment, and the end of a nested comment. */
  private static String withoutFrame(String comment) {
    String text = comment.stripTrailing();
    if (text.endsWith("!#") || text.endsWith("|#") || text.endsWith("*/")) {
      text = text.substring(0, text.length() - 2).stripTrailing();
    }
    int end = text.length();
    while (end > 0 && ";|*#".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end > 0 && Character.isWhitespace(text.charAt(end - 1)) ? text.substring(0, end) : text;
  }
}
