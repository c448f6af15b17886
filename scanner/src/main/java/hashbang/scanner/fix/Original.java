package hashbang.scanner.fix;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.directives.emacs.EmacsHandler;
import hashbang.directives.origin.OriginHandler;
import hashbang.directives.origin.SourceMapHandler;
import hashbang.directives.vim.VimHandler;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.detect.Detection;
import hashbang.scanner.walk.SourceFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file as it is, which makes new content from itself and proves that harmless by a scan. */
final class Original {
  private static final Hashbang READER =
      Hashbang.builder()
          .withoutServices()
          .handler(new EmacsHandler())
          .handler(new VimHandler())
          .handler(new OriginHandler())
          .handler(new SourceMapHandler())
          .build();
  private static final List<String> EVERY_LINE = List.of("");

  private final SourceFile file;
  private final byte[] content;
  private final Scan scan;
  private final Lines lines;
  private final Statements stated;

  Original(SourceFile file, byte[] content) {
    this.file = file;
    this.content = content;
    this.scan = file.scan(READER, content, EVERY_LINE);
    this.lines = new Lines(content, scan.charset());
    this.stated = Statements.of(file, content);
  }

  Statements stated() {
    return stated;
  }

  /** Whether lines can be put into the file itself, since the form of its comments is known. */
  boolean takesLines() {
    return file.isPlainText()
        ? file.name().endsWith(".license")
        : file.isScheme() || Dialects.looksLikeScheme(lines);
  }

  /** The content with {@code addition} at the best place where it changes nothing else. */
  byte[] with(Addition addition, boolean asDirective) throws Unfixable {
    boolean isPlain = file.isPlainText();
    if (!isPlain) {
      Dialects.checkReader(lines);
    }
    Charset encoding = encodingFor(String.join("", addition.lines("")));
    Places places = new Places(lines, scan, stated, isPlain);
    for (int place : places.best(!asDirective)) {
      List<String> added =
          addition.lines(isPlain ? "" : asDirective ? "#! " : places.commentStart(place));
      byte[] changed = lines.with(place, added, encoding);
      Scan after = file.scan(READER, changed, EVERY_LINE);
      if ((after.charset().equals(scan.charset()) || after.charset().equals(encoding))
          && keepsSyntax(after, place, added.size(), asDirective && !isPlain)
          && statesOnlyMore(Statements.of(file, changed), addition)) {
        return changed;
      }
    }
    throw new Unfixable(
        scan.diagnostics().isEmpty()
            ? "there is no place where a new line would count and change nothing else"
            : "line "
                + scan.diagnostics().get(0).line()
                + ": "
                + scan.diagnostics().get(0).message());
  }

  private Charset encodingFor(String text) throws Unfixable {
    Charset encoding = scan.charset();
    Matcher coding = Preamble.CODING.matcher(lines.text(1) + "\n" + lines.text(2));
    // A scan overlooks an encoding that a comment names while the file is ASCII. Kawa doesn't.
    if (encoding.equals(UTF_8)
        && IntStream.range(0, content.length).allMatch(i -> content[i] >= 0)
        && coding.find()) {
      byte[] declaration = ("#! coding: " + coding.group(1)).getBytes(US_ASCII);
      encoding = READER.scan(file.name(), declaration, List.of()).charset();
    }
    if (!encoding.canEncode() || !encoding.newEncoder().canEncode(text)) {
      throw new Unfixable("its encoding, " + encoding.name() + ", can't hold the new text");
    }
    return encoding;
  }

  /** Whether the new lines are what they are meant to be, and all else is as it was. */
  private boolean keepsSyntax(Scan after, int place, int count, boolean asDirective) {
    long newDirectives =
        after.directives().stream()
            .map(entry -> entry.directive().line() - place)
            .filter(distance -> distance >= 0 && distance < count)
            .count();
    return newDirectives == (asDirective ? count : 0)
        && after.diagnostics().size() == scan.diagnostics().size()
        && outline(after, place, count).equals(outline(scan, place, 0));
  }

  /** A comment's line or a directive. */
  private record Part(int line, int column, String text) {}

  /** The comments and directives, as if {@code count} lines from {@code place} on were gone. */
  private static List<Part> outline(Scan scan, int place, int count) {
    return Stream.concat(
            scan.comments().stream().map(each -> new Part(each.line(), each.column(), each.text())),
            scan.directives().stream()
                .map(Scan.Entry::directive)
                .map(each -> new Part(each.line(), each.column(), each.text())))
        .filter(part -> part.line < place || part.line >= place + count)
        .map(part -> part.line < place ? part : new Part(part.line - count, part.column, part.text))
        .toList();
  }

  private boolean statesOnlyMore(Statements after, Addition addition) {
    return summary(after, new Addition(List.of(), List.of())).equals(summary(stated, addition));
  }

  private static List<String> summary(Statements stated, Addition addition) {
    Addition found =
        new Addition(
            stated.notices().stream().map(Notice::text).toList(),
            stated.tags().stream().map(Statements.Tag::expression).toList());
    return Stream.of(
            found.lines("").stream(),
            addition.lines("").stream(),
            stated.detected().stream().map(Detection::describe).distinct())
        .flatMap(each -> each)
        .sorted()
        .toList();
  }
}
