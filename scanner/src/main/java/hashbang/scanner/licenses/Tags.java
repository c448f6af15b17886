package hashbang.scanner.licenses;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.spdx.SpdxTag;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.detect.Detector;
import hashbang.scanner.walk.SourceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds what a file states in its directives and comments: tags, notices and prose. */
final class Tags {
  private static final List<String> EVERY_LINE =
      Stream.concat(Stream.of(""), SpdxTag.KEYWORDS.stream()).toList();

  /**
   * Only the editors' handlers are needed, to name the encoding: tags go through one path below.
   */
  private final Hashbang reader =
      Hashbang.builder()
          .withoutServices()
          .handler(new EmacsHandler())
          .handler(new VimHandler())
          .build();

  /** A tag, and where the text starts that its offset is into. */
  record Found(SpdxTag tag, int line, int column) {
    Problem problem(Problem.Kind kind, String source, int offsetInValue, String message) {
      return kind.at(source, line, column + tag.offset() + offsetInValue, message);
    }
  }

  Statements in(SourceFile file, byte[] content, List<Problem> problems) {
    Scan scan = file.scan(reader, content, EVERY_LINE);
    for (Diagnostic diagnostic : scan.diagnostics()) {
      // A fault in the syntax doesn't change the licence.
      problems.add(
          Problem.Kind.UNCLEAR_SOURCE.at(
              file.name(), diagnostic.line(), diagnostic.column(), diagnostic.message()));
    }
    Collector collector = new Collector();
    IgnoredBlocks blocks = new IgnoredBlocks(collector);
    Passages.of(scan, file.isPlainText(), blocks);
    blocks.unclosed(file.name()).ifPresent(problems::add);
    return new Statements(collector.licences, collector.notices, collector.prose.finish());
  }

  private static final class Collector implements Passages.Reader {
    final List<Found> licences = new ArrayList<>();
    final List<FileReport.Notice> notices = new ArrayList<>();
    final Detector prose = new Detector();

    @Override
    public void read(String text, int line, int column) {
      List<SpdxTag> tags = SpdxTag.find(text).stream().toList();
      for (SpdxTag tag : tags) {
        if (tag.isLicense()) {
          licences.add(new Found(tag, line, column));
        } else if (tag.isCopyright() && !tag.value().isEmpty()) {
          notices.add(new FileReport.Notice(tag.value(), line, line));
        }
      }
      int tagStart = tags.isEmpty() ? -1 : text.indexOf("SPDX-");
      prose.line(tagStart < 0 ? text : text.substring(0, tagStart), line);
    }
  }
}
