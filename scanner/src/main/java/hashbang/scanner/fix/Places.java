package hashbang.scanner.fix;

import hashbang.directives.origin.Origin;
import hashbang.directives.origin.SourceMap;
import hashbang.reader.Directive;
import hashbang.reader.Scan;
import hashbang.scanner.comments.Notice;
import hashbang.scanner.comments.Statements;
import hashbang.scanner.detect.Detection;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes places for new lines in a file. A place is the number that the first would get. */
final class Places {
  /** REUSE before version 6 reads 4,096 bytes of a file. The rest is room for the new lines. */
  private static final int REACH = 3800;

  /** Each place that is tried costs a scan. */
  private static final int TRIES = 20;

  private static final Pattern STARTS_NOTICE =
      Pattern.compile("[^\\p{L}\\p{N}]*(?:Copyright|COPYRIGHT|SPDX-|©|\\([Cc]\\))");

  /** A long line with a sign at each end: the top, the bottom or a row of a box. */
  private static final Pattern EDGED =
      Pattern.compile(
          "\\s*+[;|*#%+=\\p{InBoxDrawing}-].{10,}[\\s\\p{Punct}\\p{InBoxDrawing}][;|*#%+=/\\p{InBoxDrawing}-]");

  /** What the lines of a block comment may have before their words. */
  private static final Pattern MARGIN = Pattern.compile("[\\s;|*#%]*+(?=[\\p{L}\\p{N}©(])");

  private final Lines lines;
  private final boolean isPlainText;
  private final Statements stated;
  private final BitSet inComment = new BitSet();
  private final BitSet prose = new BitSet();
  private final BitSet barred = new BitSet();

  Places(Lines lines, Scan scan, Statements stated, boolean isPlainText) throws Unfixable {
    this.lines = lines;
    this.stated = stated;
    this.isPlainText = isPlainText;
    if (!isPlainText) {
      findBlockComments(scan);
    }
    findProse(scan);
    stated.notices().forEach(notice -> barInside(startOf(notice), endOf(notice)));
    stated.detected().forEach(terms -> barInside(terms.line(), terms.endLine()));
    if (!isPlainText) {
      barInside(0, Preamble.length(lines, inComment::get));
      scan.directives().forEach(this::protect);
      protectLastLines();
      protectBoxes();
    }
  }

  /** The places to try, the best first. */
  List<Integer> best(boolean mayBeInComment) {
    IntStream inComments = mayBeInComment ? free().filter(inComment::get) : IntStream.empty();
    return Stream.of(
            besideTags().filter(line -> mayBeInComment || !inComment.get(line)),
            free().filter(line -> !inComment.get(line)).limit(TRIES),
            inComments.limit(TRIES))
        .flatMap(IntStream::boxed)
        .distinct()
        .sorted(
            Comparator.comparing(this::changesALine)
                .thenComparing(line -> lines.offset(line) > REACH))
        .toList();
  }

  /** What must come before a new comment's words. In a block comment, that is its own margin. */
  String commentStart(int place) {
    if (!inComment.get(place)) {
      return ";; ";
    }
    return IntStream.of(prose.previousClearBit(place - 1) + 1, place - 1, place)
        .filter(inComment::get)
        .mapToObj(line -> MARGIN.matcher(lines.text(line)))
        .filter(
            margin ->
                margin.lookingAt()
                    && !margin.group().contains("|#")
                    && !margin.group().contains("#|"))
        .map(Matcher::group)
        .findFirst()
        .orElse("");
  }

  /** To a diff, a line changes if it gains a line end or loses the byte-order mark. */
  private boolean changesALine(int place) {
    boolean secondLineIsInAForm = lines.text(2).matches("\\s+[^\\s;].*");
    return lines.followsOpenLine(place)
        || (place == 1 && lines.offset(1) > 0 && !secondLineIsInAForm);
  }

  private IntStream free() {
    return IntStream.rangeClosed(1, lines.count() + 1).filter(line -> !barred.get(line));
  }

  /** Around the first run of notices; or, for a first notice, around the licence tag. */
  private IntStream besideTags() {
    IntStream places;
    if (stated.notices().isEmpty() || followsCode(stated.notices().get(0).line())) {
      places = stated.tags().stream().limit(1).mapToInt(Statements.Tag::line);
    } else {
      Notice first = stated.notices().get(0);
      int after = first.line();
      for (Notice notice : stated.notices()) {
        if (notice.line() <= after) {
          after = notice.endLine() + 1;
          after += words(after).toLowerCase(Locale.ROOT).startsWith("all rights reserved") ? 1 : 0;
        }
      }
      int before =
          stated.detected().stream()
              .filter(terms -> terms.endLine() >= first.line())
              .mapToInt(Detection::line)
              .reduce(startOf(first), Math::min);
      places = IntStream.of(after, before, endOf(first) + 1);
    }
    return places.filter(line -> !barred.get(line) && !mayBeDiscarded(line));
  }

  /** A notice below the first form is that of a borrowed snippet, and not the file's. */
  private boolean followsCode(int line) {
    return !isPlainText
        && IntStream.range(1, line)
            .anyMatch(
                above -> !inComment.get(above) && lines.text(above).stripLeading().startsWith("("));
  }

  /** The notice's first line, or its paragraph's if it starts in the middle of a sentence. */
  private int startOf(Notice notice) {
    boolean startsLine = STARTS_NOTICE.matcher(lines.text(notice.line())).lookingAt();
    return startsLine ? notice.line() : prose.previousClearBit(notice.line() - 1) + 1;
  }

  /** The last line of the notice's paragraph, since any words that follow may be its holder's. */
  private int endOf(Notice notice) {
    return prose.nextClearBit(notice.endLine() + 1) - 1;
  }

  /** Marks the lines that hold words, and neither code nor a licence tag. */
  private void findProse(Scan scan) {
    for (Scan.Comment comment : scan.comments()) {
      String text = lines.text(comment.line()).stripLeading();
      if ((comment.column() == 1 || text.startsWith(";") || text.startsWith("#"))
          && comment.text().chars().anyMatch(Character::isLetterOrDigit)) {
        prose.set(comment.line());
      }
    }
    scan.directives().forEach(entry -> prose.set(entry.directive().line()));
    stated.tags().forEach(tag -> prose.clear(tag.line()));
  }

  private String words(int line) {
    return lines.text(line).replaceFirst("^[^\\p{L}\\p{N}]+", "");
  }

  /** A scan doesn't tell where a datum comment ends, so any earlier one may hold the line. */
  private boolean mayBeDiscarded(int place) {
    return IntStream.range(1, place)
        .filter(line -> !inComment.get(line))
        .mapToObj(lines::text)
        .anyMatch(text -> text.startsWith("#;", text.indexOf(';') - 1));
  }

  /** Marks the lines that start inside a block comment. */
  private void findBlockComments(Scan scan) {
    for (Scan.Comment comment : scan.comments()) {
      if (comment.column() == 1) {
        inComment.set(comment.line());
      }
    }
    // A comment's last line has no text if the closing sign starts it.
    for (int line = 2; line <= lines.count(); line++) {
      String text = lines.text(line);
      if (text.startsWith("|#") || text.startsWith("!#")) {
        inComment.set(line);
      }
    }
  }

  private void protect(Scan.Entry entry) {
    Directive directive = entry.directive();
    long further =
        directive
            .frontmatter()
            .map(block -> block.content().lines().count() + 1)
            .orElse(directive.text().lines().count() - 1);
    barInside(directive.line(), directive.line() + (int) further);
    if (entry.values().stream().anyMatch(Origin.class::isInstance)) {
      // Each later line is mapped by its distance from this one.
      barInside(directive.line(), lines.count() + 1);
    } else if (entry.values().stream().anyMatch(SourceMap.class::isInstance)) {
      // A map counts lines from the start of the file, so only the end is left.
      barInside(0, lines.count());
    }
  }

  /** Keeps whole what is drawn with signs. One line of a box may lack its edge. */
  private void protectBoxes() {
    int edged = 0;
    for (int line = 1; line <= lines.count(); line++) {
      if (EDGED.matcher(lines.text(line).stripTrailing()).matches()) {
        if (edged > 0 && (edged == line - 1 || (edged == line - 2 && prose.get(line - 1)))) {
          barInside(edged, line);
        }
        edged = line;
      }
    }
  }

  /** Keeps Emacs's block whole, and both it and Vim's modelines near the end. */
  private void protectLastLines() {
    for (int line = 1; line <= lines.count(); line++) {
      String text = lines.text(line);
      boolean isLate = line > Math.max(Preamble.MODELINES, lines.count() - Preamble.MODELINES);
      if (isLate && Preamble.VIM.matcher(text).find()) {
        barInside(line, lines.count() + 1);
      } else if (text.toLowerCase(Locale.ROOT).contains("local variables:")) {
        int end = line;
        while (end <= lines.count() && !words(end).regionMatches(true, 0, "End:", 0, 4)) {
          end++;
        }
        if (end > lines.count()) {
          return;
        }
        barInside(line, end);
        line = end;
      }
    }
  }

  /** Bars the places between two lines. */
  private void barInside(int first, int last) {
    barred.set(first + 1, Math.max(first, last) + 1);
  }
}
