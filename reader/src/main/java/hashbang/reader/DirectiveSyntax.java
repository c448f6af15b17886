package hashbang.reader;

import gnu.expr.Declaration;
import gnu.expr.Expression;
import gnu.expr.LangExp;
import gnu.mapping.Procedure;
import gnu.mapping.Symbol;
import kawa.lang.Macro;
import kawa.lang.Translator;

/** Tells the macros that {@code define-directive-syntax} bound from all other names. */
final class DirectiveSyntax {
  /**
   * The property that {@code (srfi 220)} sets on the transformer, and the procedure that sets it.
   */
  private static final Symbol MARK = Symbol.valueOf("%directive-transformer");

  private DirectiveSyntax() {}

  /** Whether {@code name} is a directive macro in the scope that is being compiled. */
  static boolean isBound(Symbol name, Translator translator) {
    Declaration binding = translator.lexical.lookup(name, true);
    Object meaning =
        binding != null
            ? KawaInternals.syntaxOf(binding, translator)
            : translator.getGlobalEnvironment().get(name, null, null);
    if (!(meaning instanceof Macro macro)) {
      return false;
    }
    Object transformer = macro.expander;
    if (transformer instanceof LangExp unexpanded) {
      // It is still source, which Kawa must be left to expand when the macro is first used.
      Object source = Translator.safeCar(((Object[]) unexpanded.getLangValue())[0]);
      return Translator.stripSyntax(Translator.safeCar(source)) == MARK;
    }
    try {
      Object value =
          transformer instanceof Expression expression
              ? expression.eval(translator.getGlobalEnvironment())
              : transformer;
      return value instanceof Procedure procedure && procedure.getProperty(MARK, null) != null;
    } catch (Throwable e) {
      return false; // Kawa reports a broken transformer where it is used.
    }
  }
}
