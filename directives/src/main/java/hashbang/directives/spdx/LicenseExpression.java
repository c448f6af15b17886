package hashbang.directives.spdx;

import java.util.List;

/**
 * A licence expression, by the grammar of SPDX 3.0.1. Offsets are into the text that was parsed.
 */
public sealed interface LicenseExpression {
  /**
   * Parses an expression. Its ids are checked for their form, not against the SPDX list.
   *
   * @throws MalformedExpressionException with the offset of the fault
   */
  static LicenseExpression parse(String text) throws MalformedExpressionException {
    return new ExpressionParser(text).parse();
  }

  /**
   * One licence.
   *
   * @param id an SPDX id, or a {@code LicenseRef-} with its {@code DocumentRef-} if it has one
   * @param orLater whether {@code +} follows
   * @param offset where the id starts
   */
  record License(String id, boolean orLater, int offset) implements LicenseExpression {
    /** Whether this is a licence of the user's own, which no list holds. */
    public boolean isReference() {
      return ExpressionParser.isReference(id);
    }
  }

  /**
   * A licence {@code WITH} an exception.
   *
   * @param license the licence
   * @param exception the exception's id, or an {@code AdditionRef-} with its {@code DocumentRef-}
   *     if it has one
   * @param offset where the exception's id starts
   */
  record With(License license, String exception, int offset) implements LicenseExpression {
    /** Whether the exception is an {@code AdditionRef-}: text of the user's own, on no list. */
    public boolean isAddition() {
      return ExpressionParser.isAddition(exception);
    }
  }

  /**
   * Terms joined by {@code AND}, all of which apply.
   *
   * @param terms two or more
   */
  record And(List<LicenseExpression> terms) implements LicenseExpression {}

  /**
   * Terms joined by {@code OR}, of which one may be chosen.
   *
   * @param terms two or more
   */
  record Or(List<LicenseExpression> terms) implements LicenseExpression {}
}
