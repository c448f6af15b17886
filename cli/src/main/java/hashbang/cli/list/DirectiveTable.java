package hashbang.cli.list;

import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** The directives as a table for people: where, of what kind, and the text. */
final class DirectiveTable {
  private static final int MAX_TEXT = 200;

  private DirectiveTable() {}

  static void write(List<Scan.Entry> entries, Writer out) throws IOException {
    int placeWidth = entries.stream().mapToInt(entry -> place(entry).length()).max().orElse(0);
    int kindWidth = entries.stream().mapToInt(entry -> kinds(entry).length()).max().orElse(0);
    for (Scan.Entry entry : entries) {
      out.write(
          (padded(place(entry), placeWidth)
                      + padded(kinds(entry), kindWidth)
                      + summary(entry.directive().text()))
                  .stripTrailing()
              + "\n");
    }
  }

  private static String place(Scan.Entry entry) {
    Directive directive = entry.directive();
    return Diagnostic.printable(directive.source())
        + ":"
        + directive.line()
        + ":"
        + directive.column();
  }

  private static String kinds(Scan.Entry entry) {
    return entry.values().isEmpty()
        ? "-"
        : Diagnostic.printable(
            entry.values().stream().map(DirectiveValue::kind).collect(Collectors.joining(",")));
  }

  private static String summary(String text) {
    String line = text.lines().findFirst().orElse("");
    if (line.codePointCount(0, line.length()) > MAX_TEXT) {
      line = line.substring(0, line.offsetByCodePoints(0, MAX_TEXT));
    }
    return Diagnostic.printable(line) + (line.length() < text.length() ? " …" : "");
  }

  private static String padded(String cell, int width) {
    return cell + " ".repeat(width - cell.length() + 2);
  }
}
