package hashbang.directives.spdx;

import hashbang.directives.spdx.LicenseExpression.And;
import hashbang.directives.spdx.LicenseExpression.License;
import hashbang.directives.spdx.LicenseExpression.Or;
import hashbang.directives.spdx.LicenseExpression.With;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Recursive descent for licence expressions. From tightest to loosest: +, WITH, AND, OR. */
final class ExpressionParser {
  private static final int MAX_NESTING = 200;
  private static final String LICENSE_REF = "LicenseRef-";
  private static final String ADDITION_REF = "AdditionRef-";
  private static final String DOCUMENT_REF = "DocumentRef-";
  private static final Set<String> OPERATORS = Set.of("AND", "OR", "WITH");

  private final String text;
  private String token = "";
  private int start;
  private int depth;

  ExpressionParser(String text) {
    this.text = text;
    advance();
  }

  static boolean isReference(String id) {
    return hasPrefix(id, 0, LICENSE_REF) || hasPrefix(id, 0, DOCUMENT_REF);
  }

  static boolean isAddition(String id) {
    return hasPrefix(id, id.indexOf(':') + 1, ADDITION_REF);
  }

  LicenseExpression parse() throws MalformedExpressionException {
    LicenseExpression expression = alternatives();
    if (!token.isEmpty()) {
      throw expected("AND, OR or WITH");
    }
    return expression;
  }

  private LicenseExpression alternatives() throws MalformedExpressionException {
    List<LicenseExpression> terms = new ArrayList<>();
    do {
      terms.add(conjunction());
    } while (accept("OR"));
    return terms.size() == 1 ? terms.get(0) : new Or(List.copyOf(terms));
  }

  private LicenseExpression conjunction() throws MalformedExpressionException {
    List<LicenseExpression> terms = new ArrayList<>();
    do {
      terms.add(token.equals("(") ? group() : licenseWithException());
    } while (accept("AND"));
    return terms.size() == 1 ? terms.get(0) : new And(List.copyOf(terms));
  }

  private LicenseExpression group() throws MalformedExpressionException {
    int open = start;
    if (++depth > MAX_NESTING) {
      throw new MalformedExpressionException("it nests deeper than the limit of 200", open);
    }
    advance();
    LicenseExpression inner = alternatives();
    if (!accept(")")) {
      throw token.isEmpty()
          ? new MalformedExpressionException("this '(' never closes", open)
          : expected("AND, OR, WITH or ')'");
    }
    depth--;
    return inner;
  }

  private LicenseExpression licenseWithException() throws MalformedExpressionException {
    int offset = start;
    String id = id("a licence id", LICENSE_REF);
    boolean orLater = start == offset + id.length() && !isReference(id) && accept("+");
    License license = new License(id, orLater, offset);
    if (!accept("WITH")) {
      return license;
    }
    int exceptionOffset = start;
    // A LicenseRef- is no exception, but like any unlisted id it has the form of one.
    String prefix = isReference(token) && !isAddition(token) ? LICENSE_REF : ADDITION_REF;
    return new With(license, id("an exception id", prefix), exceptionOffset);
  }

  /** A listed id, or one of the user's own, which starts with {@code prefix}. */
  private String id(String what, String prefix) throws MalformedExpressionException {
    String id = token;
    if (id.isEmpty() || !isIdCharacter(id.charAt(0)) || OPERATORS.contains(symbol())) {
      throw expected(what);
    }
    int colon = id.indexOf(':');
    boolean inDocument =
        hasPrefix(id, 0, DOCUMENT_REF)
            && colon > DOCUMENT_REF.length()
            && colon == id.lastIndexOf(':');
    boolean isOwn = hasPrefix(id, colon + 1, prefix);
    boolean isNamed = isOwn && id.length() > colon + 1 + prefix.length();
    boolean wellFormed = colon < 0 ? isNamed || !(isOwn || isReference(id)) : inDocument && isNamed;
    if (!wellFormed) {
      throw expected("an id, " + prefix + "NAME or DocumentRef-NAME:" + prefix + "NAME");
    }
    advance();
    return id;
  }

  private boolean accept(String wanted) {
    boolean found = symbol().equals(wanted);
    if (found) {
      advance();
    }
    return found;
  }

  /** The token, in capitals if it is an operator in lower case. Mixed case is no operator. */
  private String symbol() {
    return switch (token) {
      case "and", "or", "with" -> token.toUpperCase(Locale.ROOT);
      default -> token;
    };
  }

  private void advance() {
    start += token.length();
    while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
      start++;
    }
    int end = start;
    while (end < text.length() && isIdCharacter(text.charAt(end))) {
      end++;
    }
    token =
        text.substring(
            start, end == start && end < text.length() ? text.offsetByCodePoints(end, 1) : end);
  }

  private MalformedExpressionException expected(String what) {
    String capitals = token.toUpperCase(Locale.ROOT);
    String problem;
    if (token.isEmpty()) {
      problem = "it ends where " + what + " should follow";
    } else if (OPERATORS.contains(capitals) && !capitals.equals(symbol())) {
      problem = "write '" + token + "' all in capitals or all in lower case";
    } else if (symbol().equals("WITH")) {
      problem = "WITH must follow a single licence";
    } else if (token.equals("+")) {
      problem = "'+' must follow an id of the SPDX list, with no space";
    } else {
      problem = "expected " + what + ", not '" + token + "'";
    }
    return new MalformedExpressionException(problem, start);
  }

  private static boolean isIdCharacter(char c) {
    return c < 0x80 && (Character.isLetterOrDigit(c) || c == '-' || c == '.' || c == ':');
  }

  private static boolean hasPrefix(String id, int at, String prefix) {
    return id.regionMatches(true, at, prefix, 0, prefix.length());
  }
}
