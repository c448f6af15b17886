package hashbang.scanner.comments;

import java.util.Locale;

/** Other languages' comment signs that would pass for words of a notice or of a licence. */
final class CommentSigns {
  /** Those of m4, batch files, Texinfo, roff and SQL. They count in any letter case. */
  private static final String[] USUAL = {
    "dnl", "rem", "@rem", "::", "@c", "@comment", ".\\\"", "'\\\"", "\\\"", ".\\#", "--"
  };

  /** In any other language, a lone C is a word. */
  private static final String[] FIXED_FORM_FORTRAN = {"c"};

  private final String[] signs;

  CommentSigns(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    boolean isFortran = name.endsWith(".f") || name.endsWith(".for") || name.endsWith(".f77");
    signs = isFortran ? FIXED_FORM_FORTRAN : USUAL;
  }

  /** The line with blanks in place of the sign that starts it, so that its columns stay. */
  String blanked(String line) {
    int start = 0;
    while (start < line.length() && line.charAt(start) <= ' ') {
      start++;
    }
    int end = start;
    while (end < line.length() && line.charAt(end) > ' ') {
      end++;
    }
    for (String sign : signs) {
      if (sign.length() == end - start && line.regionMatches(true, start, sign, 0, end - start)) {
        return line.substring(0, start) + " ".repeat(end - start) + line.substring(end);
      }
    }
    return line;
  }
}
