package hashbang.reader;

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

  static boolean exactExponentExceeds(String token, int limit) {
    if (!EXACT_DECIMAL.matcher(token).lookingAt() || !matches(token)) {
      return false;
    }
    return EXPONENT
        .matcher(token)
        .results()
        .map(found -> found.group(1))
        .anyMatch(digits -> digits.length() > 9 || Integer.parseInt(digits) > limit);
  }

  private static String complex(String unsigned) {
    String infinityOrNan = "(?:inf|nan)\\.0";
    String real = "(?:[+-]?(?:" + unsigned + ")|[+-]" + infinityOrNan + ")";
    String imaginary = "[+-](?:" + unsigned + "|" + infinityOrNan + ")?i";
    return "(?:" + real + "(?:@" + real + ")?|" + real + "?" + imaginary + ")";
  }
}
