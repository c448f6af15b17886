package hashbang.benchmarks;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded Scheme source, with about the mix of code, comments and strings that libraries have. */
final class SchemeText {
  private static final String[] WORDS =
      "list value result index count name tree node port key table make-vector string-append car cdr null? loop rest for-each the a of"
          .split(" ", -1);

  private SchemeText() {}

  static String code(Random random, int length) {
    StringBuilder text = new StringBuilder();
    while (text.length() < length) {
      text.append(";; ")
          .append(words(random, 9))
          .append("\n(define (")
          .append(words(random, 3))
          .append(")\n");
      for (int lines = 2 + random.nextInt(8); lines > 0; lines--) {
        text.append(" ".repeat(2 + 2 * random.nextInt(4)))
            .append('(')
            .append(words(random, 2))
            .append(" (")
            .append(words(random, 2));
        text.append(
            switch (random.nextInt(10)) {
              case 0 -> " \"" + words(random, 3) + "\\n\"";
              case 1 -> " #t #\\a";
              case 2 -> " '" + words(random, 1);
              default -> " " + random.nextInt(1000);
            });
        text.append("))\n");
      }
      text.append("  #f)\n\n");
    }
    return text.toString();
  }

  static String words(Random random, int count) {
    return Stream.generate(() -> WORDS[random.nextInt(WORDS.length)])
        .limit(count)
        .collect(Collectors.joining(" "));
  }
}
