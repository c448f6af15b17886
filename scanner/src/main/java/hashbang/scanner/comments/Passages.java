package hashbang.scanner.comments;

import hashbang.directives.manifest.Manifest;
import hashbang.reader.Directive;
import hashbang.reader.Scan;
import hashbang.scanner.walk.SourceFile;
import java.util.List;

/** The lines of a file in which it can state a licence: those of its comments and directives. */
public final class Passages {
  private Passages() {}

  /** Takes a line's text, and where that starts. */
  public interface Reader {
    void read(String text, int line, int column);
  }

  /** Gives {@code reader} each line, in source order. */
  static void of(Scan scan, SourceFile file, Reader reader) {
    CommentSigns signs = file.isPlainText() ? new CommentSigns(file.name()) : null;
    List<Scan.Entry> directives = scan.directives();
    int next = 0;
    for (Scan.Comment comment : scan.comments()) {
      while (next < directives.size() && directives.get(next).directive().line() < comment.line()) {
        read(directives.get(next++), reader);
      }
      String text = signs != null ? signs.blanked(comment.text()) : withoutFrame(comment.text());
      reader.read(text, comment.line(), comment.column());
    }
    while (next < directives.size()) {
      read(directives.get(next++), reader);
    }
  }

  private static void read(Scan.Entry entry, Reader reader) {
    Directive directive = entry.directive();
    // Coordinates such as example:gpl:2.0 would read as a licence. Frontmatter may have comments.
    if (directive.frontmatter().isEmpty()
        && entry.values().stream().anyMatch(Manifest.class::isInstance)) {
      return;
    }
    String[] lines = directive.foreignText().split("\n", -1);
    for (int i = 0; i < lines.length; i++) {
      reader.read(lines[i], directive.line() + i, i == 0 ? directive.textColumn() : 1);
    }
  }

  /** Drops the right side of a box drawn around a comment, and the end of a nested comment. */
  private static String withoutFrame(String comment) {
    String text = comment.stripTrailing();
    if (text.endsWith("!#") || text.endsWith("|#") || text.endsWith("*/")) {
      text = text.substring(0, text.length() - 2).stripTrailing();
    }
    int end = text.length();
    while (end > 0 && ";|*#%│║".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end > 0 && Character.isWhitespace(text.charAt(end - 1)) ? text.substring(0, end) : text;
  }
}
