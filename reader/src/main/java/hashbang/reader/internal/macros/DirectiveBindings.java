package hashbang.reader.internal.macros;

import gnu.expr.ApplyExp;
import gnu.expr.Declaration;
import gnu.expr.LangExp;
import gnu.expr.ModuleExp;
import gnu.expr.QuoteExp;
import gnu.expr.ReferenceExp;
import gnu.expr.ScopeExp;
import gnu.kawa.reflect.StaticFieldLocation;
import gnu.mapping.Procedure;
import gnu.mapping.Symbol;
import java.util.Arrays;
import kawa.lang.Macro;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a name is bound to a macro from {@code define-directive-syntax}. It evaluates
 * nothing, since any note may happen to start with the name of an ordinary macro.
 */
public final class DirectiveBindings {
  /**
   * The name of the property with which {@code (srfi 220)} marks a transformer, and of the
   * procedure that sets the property.
   */
  private static final Symbol MARK = Symbol.valueOf("%directive-transformer");

  private DirectiveBindings() {}

  /** Whether {@code name} is a directive macro in the scope that is being compiled. */
  public static boolean isBound(Symbol name, Translator translator) {
    // Kawa's table of visible names is fast, but keeps a body's macros after the body has ended. So
    // a hit is checked against the scopes.
    return translator.lexical.lookup(name, true) != null
        ? isBound(name, translator.currentScope(), translator)
        : isGlobal(name, translator);
  }

  /**
   * Whether {@code name} is a directive macro in {@code scope}, which the compiler may have left.
   */
  public static boolean isBound(Symbol name, @Nullable ScopeExp scope, Translator translator) {
    for (ScopeExp around = scope; around != null; around = around.getOuter()) {
      Declaration binding = around.lookup(name);
      if (binding != null) {
        return isDirectiveMacro(binding);
      }
    }
    // Under load and at the REPL, each earlier form is a module of its own.
    Declaration earlier = translator.lexical.lookup(name, true);
    return (earlier != null && earlier.getContext() instanceof ModuleExp)
        ? isDirectiveMacro(earlier)
        : isGlobal(name, translator);
  }

  private static boolean isGlobal(Symbol name, Translator translator) {
    return translator.getGlobalEnvironment().get(name, null, null) instanceof Macro macro
        && isMarked(macro);
  }

  private static boolean isDirectiveMacro(Declaration binding) {
    Declaration original = Declaration.followAliases(binding);
    if (original.getFlag(Declaration.IS_SYNTAX) && original.getValue() != null) {
      return isMarked(original.getValue());
    }
    return binding.getFlag(Declaration.IS_SYNTAX)
        && binding.getField() != null
        && !binding.needsContext()
        && isMarked(StaticFieldLocation.make(binding).get(null));
  }

  /** Looks for the mark in a macro, at whatever stage of compilation its definition is. */
  private static boolean isMarked(@Nullable Object part) {
    if (part instanceof Macro macro) {
      return isMarked(macro.expander);
    } else if (part instanceof LangExp source) {
      Object transformer = Translator.safeCar(((Object[]) source.getLangValue())[0]);
      return MARK.equals(Translator.safeCar(transformer));
    } else if (part instanceof ApplyExp call) {
      return isMarked(call.getFunction())
          || Arrays.stream(call.getArgs()).anyMatch(DirectiveBindings::isMarked);
    } else if (part instanceof ReferenceExp reference) {
      return MARK.getName().equals(reference.getName());
    } else if (part instanceof QuoteExp constant) {
      return isMarked(constant.getValue());
    }
    return part instanceof Procedure procedure
        && (procedure.getProperty(MARK, null) != null
            || MARK.getName().equals(procedure.getName()));
  }
}
