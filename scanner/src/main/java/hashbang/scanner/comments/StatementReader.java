package hashbang.scanner.comments;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.manifest.Manifest;
import hashbang.directives.manifest.ManifestHandler;
import hashbang.directives.spdx.SpdxTag;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Diagnostic;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.comments.Statements.Tag;
import hashbang.scanner.detect.Detector;
import hashbang.scanner.detect.LicenceTalk;
import hashbang.scanner.walk.SourceFile;
import hashbang.scanner.words.Cues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Finds what a file states in its directives and comments: tags, notices and prose. */
final class StatementReader {
  private static final List<String> EVERY_LINE =
      Stream.concat(Stream.of(""), SpdxTag.KEYWORDS.stream()).toList();
  private static final Scan.Sieve WORTH_READING =
      new Cues(List.of("spdx", "reuse-", "copyright", "c)", "©"))::in;

  /**
   * The editors' handlers name the encoding. Tags need no handler, since they go through one path
   * below. A misspelt manifest is no matter of licences, so it draws no warning here.
   */
  private static final Hashbang READER =
      Hashbang.builder()
          .withoutServices()
          .handler(new EmacsHandler())
          .handler(new VimHandler())
          .handler((directive, source) -> new ManifestHandler().recognise(directive, source))
          .build();

  private StatementReader() {}

  static Statements read(SourceFile file, byte[] content) {
    Scan scan = file.scan(READER, content, EVERY_LINE, WORTH_READING);
    Collector collector = new Collector();
    IgnoredBlocks blocks = new IgnoredBlocks(collector);
    Passages.of(scan, file, blocks);
    List<Diagnostic> doubts = new ArrayList<>(scan.diagnostics());
    blocks.unclosed(file.name()).ifPresent(doubts::add);
    return new Statements(
        withLaterLines(collector.licences, scan),
        collector.notices.finish(),
        collector.prose.finish(),
        collector.mistyped.finish(),
        doubts,
        manifests(scan));
  }

  private static List<Manifest> manifests(Scan scan) {
    List<Manifest> manifests = new ArrayList<>();
    for (Scan.Entry entry : scan.directives()) {
      for (DirectiveValue value : entry.values()) {
        if (value instanceof Manifest lines) {
          manifests.add(lines);
        }
      }
    }
    return List.copyOf(manifests);
  }

  static OptionalInt talkIn(SourceFile file, byte[] content) {
    LicenceTalk talk = new LicenceTalk();
    Passages.of(
        file.scan(READER, content, EVERY_LINE),
        file,
        new IgnoredBlocks((text, line, column) -> talk.line(text, line)));
    return talk.finish();
  }

  /** Tags are found line by line, but an expression in a directive runs on to its end. */
  private static List<Tag> withLaterLines(List<Tag> licences, Scan scan) {
    Map<Integer, String> wrapped = new HashMap<>();
    for (Scan.Entry entry : scan.directives()) {
      String text = entry.directive().foreignText();
      SpdxTag tag = text.indexOf('\n') < 0 ? null : SpdxTag.find(text).orElse(null);
      if (tag != null && tag.isLicense() && tag.offset() < text.indexOf('\n')) {
        wrapped.put(entry.directive().line(), tag.value());
      }
    }
    List<Tag> whole = new ArrayList<>();
    for (Tag tag : licences) {
      String value = Objects.requireNonNullElse(wrapped.remove(tag.line()), tag.expression());
      whole.add(new Tag(value, tag.line(), tag.column()));
    }
    return whole;
  }

  private static final class Collector implements Passages.Reader {
    /** Each costs a search of the line, so the last takes in the rest. */
    private static final int MOST_TAGS_IN_A_LINE = 8;

    final List<Tag> licences = new ArrayList<>();
    final Notices notices = new Notices();
    final MistypedTags mistyped = new MistypedTags();
    final Detector prose = new Detector();

    @Override
    public void read(String text, int line, int column) {
      mistyped.line(text, line, column);
      int start = nextTag(text, 0);
      prose.line(start == text.length() ? text : text.substring(0, start), line);
      notices.line(start == text.length() ? text : Notices.upTo(text, start), line, column);
      for (int count = 1; start < text.length(); count++) {
        int end = count < MOST_TAGS_IN_A_LINE ? nextTag(text, start + 1) : text.length();
        String part = end == text.length() ? text : Notices.upTo(text, end);
        SpdxTag tag = SpdxTag.find(part.substring(start)).orElseThrow();
        notices.close();
        if (tag.isCopyright()) {
          notices.tag(tag.value(), text, line, column);
        } else if (tag.isLicense()) {
          licences.add(new Tag(tag.value(), line, column + start + tag.offset()));
          // A semicolon ends the expression, and a notice may follow.
          notices.line(part.substring(start + tag.offset() + tag.value().length()), line, column);
        }
        start = end;
      }
    }

    /** Where the first tag from {@code from} on starts, or else the text's length. */
    private static int nextTag(String text, int from) {
      if (text.indexOf("SPDX-", from) < 0) {
        return text.length();
      }
      String rest = text.substring(from);
      // What is found may be a plain notice, with no name before it.
      for (SpdxTag tag : SpdxTag.find(rest).stream().toList()) {
        String name = "SPDX-" + tag.tag() + ":";
        String before = rest.substring(0, tag.offset()).stripTrailing();
        if (before.endsWith(name)) {
          return from + before.length() - name.length();
        }
      }
      return text.length();
    }
  }
}
