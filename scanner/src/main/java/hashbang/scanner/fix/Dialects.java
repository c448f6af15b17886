package hashbang.scanner.fix;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells whether a semicolon starts a comment in a file, where its name alone doesn't. */
final class Dialects {
  private static final Pattern LANG = Pattern.compile("#lang\\s+(\\S+).*");
  private static final Pattern S_EXPRESSIONS =
      Pattern.compile(
          "(?:racket|typed|scheme|mzscheme|r[567]rs|sicp|eopl|plai|htdp|lazy|info|setup|s-exp|at-exp)\\b.*");
  private static final Pattern TEXT = Pattern.compile("(?:scribble|pollen)\\b.*");

  private Dialects() {}

  /** Whether a file that lacks a Scheme file's name starts as Scheme does. */
  static boolean looksLikeScheme(Lines lines) {
    return IntStream.rangeClosed(1, lines.count())
        .mapToObj(line -> lines.text(line).strip())
        .filter(text -> !text.isEmpty())
        .limit(1)
        .anyMatch(text -> text.startsWith(";") || text.startsWith("(") || text.startsWith("#|"));
  }

  /** Refuses a Racket file whose {@code #lang} or {@code #reader} has another syntax. */
  static void checkReader(Lines lines) throws Unfixable {
    if (lines.text(1).startsWith("#reader") && lines.text(1).contains("WXME")) {
      throw new Unfixable("it is in DrRacket's own format");
    }
    for (int line = 1; line <= lines.count() && !lines.text(line).startsWith("("); line++) {
      Matcher lang = LANG.matcher(lines.text(line));
      if (lang.matches() && !hasSemicolonComments(lang.group(1), lines, line)) {
        throw new Unfixable("';' may not start a comment in #lang " + lang.group(1));
      }
    }
  }

  private static boolean hasSemicolonComments(String language, Lines lines, int from) {
    return S_EXPRESSIONS.matcher(language).matches()
        || (!TEXT.matcher(language).matches()
            && IntStream.rangeClosed(from, lines.count())
                .anyMatch(line -> lines.text(line).startsWith(";")));
  }
}
