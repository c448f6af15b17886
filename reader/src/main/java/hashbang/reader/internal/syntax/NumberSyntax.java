package hashbang.reader.internal.syntax;

import java.util.regex.Pattern;

/**
 * R7RS's grammar for numbers. Kawa's is wider: {@code 5k} is a quaternion there and {@code 1f2} a
 * float, but in a directive both are symbols. Every quantifier is possessive, so time is linear.
 */
final class NumberSyntax {
  private static final String DECIMAL =
      "\\d++/\\d++|(?:\\d++(?:\\.\\d*+)?|\\.\\d++)(?:e[+-]?\\d++)?";
  private static final String OTHER_RADIX = "\\p{XDigit}++(?:/\\p{XDigit}++)?";
  private static final Pattern NUMBER =
      Pattern.compile(
          "(?:#[eid]){0,2}"
              + complex(DECIMAL)
              + "|(?:#[ei])?#[box](?:#[ei])?"
              + complex(OTHER_RADIX),
          Pattern.CASE_INSENSITIVE);
  private static final Pattern EXACT_DECIMAL = Pattern.compile("(?i)(?:#d)?#e(?!#[box])");
  private static final Pattern EXPONENT = Pattern.compile("(?i)[\\d.]e[+-]?0*+(\\d++)");

  private NumberSyntax() {}

  static boolean matches(String token) {
    return NUMBER.matcher(token).matches();
  }

  /** The magnitude of the largest exponent if {@code token} is an exact number, or else 0. */
  static int exactExponent(String token) {
    if (!EXACT_DECIMAL.matcher(token).lookingAt() || !matches(token)) {
      return 0;
    }
    return EXPONENT
        .matcher(token)
        .results()
        .map(found -> found.group(1))
        .mapToInt(digits -> digits.length() > 9 ? Integer.MAX_VALUE : Integer.parseInt(digits))
        .max()
        .orElse(0);
  }

  private static String complex(String unsigned) {
    String infinityOrNan = "(?:inf|nan)\\.0";
    String real = "(?:[+-]?(?:" + unsigned + ")|[+-]" + infinityOrNan + ")";
    String imaginary = "[+-](?:" + unsigned + "|" + infinityOrNan + ")?i";
    return "(?:" + real + "(?:@" + real + ")?|" + real + "?" + imaginary + ")";
  }
}
