package hashbang.scanner.reuse;

import hashbang.scanner.reuse.Claims.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a {@code .reuse/dep5}, which is in the format of Debian's copyright files. */
final class Dep5 {
  private Dep5() {}

  /** A paragraph's fields, each with its lines, of which the first may be empty. */
  private record Paragraph(int line, Map<String, List<Claim>> fields) {
    List<Claim> required(String name) throws FaultyFileException {
      List<Claim> lines =
          fields.getOrDefault(name, List.of()).stream()
              .filter(each -> !each.text().isEmpty() && !each.text().equals("."))
              .toList();
      if (lines.isEmpty()) {
        throw new FaultyFileException(line, 1, "this paragraph needs a '" + name + ":' field");
      }
      return lines;
    }
  }

  /** The {@code Files} paragraphs in {@code text}, in order. */
  static List<Annotation> parse(String source, String text, Slips slips)
      throws FaultyFileException {
    List<Paragraph> paragraphs = paragraphs(source, text);
    if (paragraphs.isEmpty()) {
      throw new FaultyFileException(1, 1, "a dep5 file must start with a 'Format:' field");
    }
    paragraphs.get(0).required("Format");
    List<Annotation> annotations = new ArrayList<>();
    for (Paragraph paragraph : paragraphs.subList(1, paragraphs.size())) {
      // A paragraph with a licence and no files only holds that licence's text.
      if (paragraph.fields().containsKey("Files") || !paragraph.fields().containsKey("License")) {
        annotations.add(annotation(paragraph, slips));
      }
    }
    return annotations;
  }

  private static Annotation annotation(Paragraph paragraph, Slips slips)
      throws FaultyFileException {
    List<Glob> paths = new ArrayList<>();
    for (Claim line : paragraph.required("Files")) {
      for (String pattern : line.text().split("\\s+", -1)) {
        slips.checkPath(new Claim(pattern, line.source(), line.line(), line.column()), "*");
        try {
          paths.add(Glob.ofDep5(pattern));
        } catch (IllegalArgumentException e) {
          throw new FaultyFileException(line.line(), line.column(), String.valueOf(e.getMessage()));
        }
      }
    }
    // The lines after a licence's first are its text.
    Claims claims =
        new Claims(paragraph.required("License").subList(0, 1), paragraph.required("Copyright"));
    return new Annotation(paths, Annotation.Precedence.AGGREGATE, claims);
  }

  private static List<Paragraph> paragraphs(String source, String text) throws FaultyFileException {
    List<Paragraph> paragraphs = new ArrayList<>();
    List<Claim> field = null;
    int number = 0;
    for (String line : text.lines().toList()) {
      number++;
      int colon = line.indexOf(':');
      if (line.isBlank()) {
        field = null;
      } else if (field != null && Character.isWhitespace(line.charAt(0))) {
        field.add(value(source, line, number, 0));
      } else if (!line.startsWith("#")) {
        String name = line.substring(0, Math.max(colon, 0));
        if (!name.matches("\\S+")) {
          throw new FaultyFileException(
              number, 1, "expected 'Field: value', or an indented line that continues one");
        }
        if (field == null) {
          paragraphs.add(new Paragraph(number, new TreeMap<>(String.CASE_INSENSITIVE_ORDER)));
        }
        field = new ArrayList<>(List.of(value(source, line, number, colon + 1)));
        if (paragraphs.get(paragraphs.size() - 1).fields().put(name, field) != null) {
          throw new FaultyFileException(
              number, 1, "a second '" + name + ":' field; a blank line starts a new paragraph");
        }
      }
    }
    return paragraphs;
  }

  private static Claim value(String source, String line, int number, int from) {
    String rest = line.substring(from).stripLeading();
    return new Claim(rest.strip(), source, number, line.length() - rest.length() + 1);
  }
}
