package hashbang.runner.cache;

import gnu.bytecode.Field;
import gnu.expr.ApplyExp;
import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.Expression;
import gnu.expr.LambdaExp;
import gnu.expr.PrimProcedure;
import gnu.expr.ReferenceExp;
import gnu.mapping.CallContext;
import gnu.mapping.Procedure;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the compiler runs code of the script's, which could do or look at anything. Kawa
 * interprets a macro's transformer, and each step of its interpreter passes through here.
 */
final class MacroWatch extends CallContext {
  private @Nullable Expression first;

  @Override
  public void setupApply(Procedure step) {
    if (first == null
        && (step instanceof LambdaExp || (step instanceof ApplyExp call && !makesMacro(call)))) {
      first = (Expression) step;
    }
    super.setupApply(step);
  }

  void check() throws Uncacheable {
    if (first != null) {
      String place =
          first.getFileName() == null || first.getLineNumber() <= 0
              ? ""
              : ", at " + first.getFileName() + ":" + first.getLineNumber();
      throw new Uncacheable(
          "a reader directive or procedural macro of its own ran in the compiler" + place);
    }
  }

  /** These only wrap a transformer, which is a step of its own. */
  private static boolean makesMacro(ApplyExp call) {
    Object function = call.getFunctionValue();
    if (function instanceof PrimProcedure primitive) {
      return primitive.getMethod() != null
          && primitive.getMethod().getDeclaringClass().getName().equals("kawa.lang.Macro");
    }
    Declaration name =
        Compilation.getCurrent().isApplyFunction(call.getFunction())
                && call.getArg(0) instanceof ReferenceExp reference
            ? Declaration.followAliases(reference.getBinding())
            : null;
    Field field = name == null ? null : name.getField();
    return field != null
        && field.getDeclaringClass().getName().equals("srfi.220")
        && field.getName().endsWith("%directive-transformer");
  }
}
