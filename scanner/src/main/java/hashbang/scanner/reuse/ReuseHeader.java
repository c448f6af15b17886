package hashbang.scanner.reuse;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.comments.IgnoredBlocks;
import hashbang.scanner.reuse.Claims.Claim;
import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * The tags and notices that REUSE's own tool sees in a file of any type. It knows no syntax, so in
 * a Scheme file this leaves out the lines that hold no comment or directive.
 *
 * @param warnings why some of it may have been missed, such as a block that is never closed
 */
public record ReuseHeader(Claims claims, List<Diagnostic> warnings) {
  private static final int BINARY_PROBE = 2048;
  private static final List<String> KEYWORDS = List.of("SPDX-", "Copyright", "©", "REUSE-Ignore");
  private static final Hashbang READER = Hashbang.builder().withoutServices().build();
  private static final String SNIPPET_BEGIN = "SPDX-SnippetBegin";
  private static final String SNIPPET_END = "SPDX-SnippetEnd";

  /** Whether the regular file {@code file} is binary, and so has no header and needn't be read. */
  public static boolean isBinary(SourceFile file) throws IOException {
    try (InputStream in = Files.newInputStream(file.location())) {
      return isBinary(in.readNBytes(BINARY_PROBE));
    }
  }

  /** As for the {@code file} command, it is if it has a control character that no text holds. */
  private static boolean isBinary(byte[] content) {
    byte[] start = Arrays.copyOf(content, Math.min(content.length, BINARY_PROBE));
    return new String(start, READER.scanText("", start, List.of()).charset())
        .chars()
        .anyMatch(c -> c < 7 || (c > '\r' && c < ' ' && c != 26 && c != 27) || c == 127);
  }

  /** Reads the {@code content} of {@code file}. */
  public static ReuseHeader of(SourceFile file, byte[] content) {
    LineReader reader = new LineReader(file.name());
    if (isBinary(content)) {
      String message = "a control character makes REUSE take this for binary, and read nothing";
      return new ReuseHeader(Claims.NONE, List.of(reader.warning(1, message)));
    }
    BitSet commented = file.isPlainText() ? null : commentedLines(file, content);
    for (Scan.Comment line : READER.scanText(file.name(), content, KEYWORDS).comments()) {
      reader.read(line, commented == null || commented.get(line.line()));
    }
    return reader.finish();
  }

  private static BitSet commentedLines(SourceFile file, byte[] content) {
    Scan scan = READER.scan(file.name(), content, KEYWORDS);
    BitSet lines = new BitSet();
    for (Scan.Comment comment : scan.comments()) {
      lines.set(comment.line());
    }
    for (Scan.Entry entry : scan.directives()) {
      int first = entry.directive().line();
      lines.set(first, first + (int) entry.directive().foreignText().lines().count());
    }
    return lines;
  }

  private static final class LineReader {
    private final String source;
    private final List<Claim> licences = new ArrayList<>();
    private final List<Claim> notices = new ArrayList<>();
    private final Deque<Integer> openSnippets = new ArrayDeque<>();

    /**
     * What ignored blocks leave of the current line. REUSE joins the pieces, and reads one line.
     */
    private final StringBuilder kept = new StringBuilder();

    private final IgnoredBlocks blocks =
        new IgnoredBlocks((piece, line, column) -> kept.append(piece));

    LineReader(String source) {
      this.source = source;
    }

    void read(Scan.Comment line, boolean counts) {
      kept.setLength(0);
      blocks.read(line.text(), line.line(), line.column());
      if (!counts) {
        return;
      }
      String text = kept.toString();
      if (text.contains(SNIPPET_BEGIN)) {
        openSnippets.push(line.line());
      }
      if (text.contains(SNIPPET_END)) {
        openSnippets.poll();
      }
      HeaderLine.read(text)
          .ifPresent(
              found ->
                  (found.isLicence() ? licences : notices)
                      .add(new Claim(found.text(), source, line.line(), found.offset() + 1)));
    }

    ReuseHeader finish() {
      List<Diagnostic> warnings = new ArrayList<>();
      for (int line : openSnippets) {
        warnings.add(warning(line, "no " + SNIPPET_END + " closes this snippet"));
      }
      blocks.unclosed(source).ifPresent(open -> warnings.add(warning(open.line(), open.message())));
      return new ReuseHeader(new Claims(licences, notices), warnings);
    }

    Diagnostic warning(int line, String message) {
      return new Diagnostic(Severity.WARNING, source, line, 1, message);
    }
  }
}
