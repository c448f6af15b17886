package hashbang.runner.cache.watch;

import gnu.bytecode.Field;
import gnu.expr.ApplyExp;
import gnu.expr.Compilation;
import gnu.expr.Declaration;
import gnu.expr.Expression;
import gnu.expr.LambdaExp;
import gnu.expr.PrimProcedure;
import gnu.expr.ReferenceExp;
import gnu.expr.ThisExp;
import gnu.mapping.CallContext;
import gnu.mapping.Procedure;
import kawa.lang.Translator;
import kawa.standard.constant_fold;
import org.jspecify.annotations.Nullable;

/**
 * Notices when the compiler runs code that the script chose, which could do or look at anything.
 * Kawa interprets a macro's transformer, and each step of its interpreter passes through here.
 */
final class EvaluationWatch extends CallContext {
  private final CallContext usual = CallContext.getInstance();
  private final Obstacles obstacles;

  EvaluationWatch(Obstacles obstacles) {
    this.obstacles = obstacles;
    CallContext.setInstance(this);
  }

  void stop() {
    CallContext.setInstance(usual);
  }

  @Override
  public void setupApply(Procedure step) {
    if (step instanceof Expression expression && runsCode(expression)) {
      String code = Obstacles.at(expression.getFileName(), expression.getLineNumber());
      obstacles.add(
          "code of its own, such as a procedural macro or a reader directive, ran in the compiler"
              + (code.isEmpty() ? obstacles.here() : code));
    }
    super.setupApply(step);
  }

  /** Kawa's {@code constant-fold} expands its operands as a call, and then makes that call. */
  void expressionMade(Expression expression) {
    if (Compilation.getCurrent() instanceof Translator compiler
        && compiler.getCurrentSyntax() instanceof constant_fold
        && expression instanceof ApplyExp call
        && !buildsString(call)) {
      obstacles.addHere("it calls a procedure in the compiler, with constant-fold");
    }
  }

  /**
   * The name under which a compiled library defines the variable that {@code expression} refers to,
   * even if it was imported under another. For anything else, the empty string.
   */
  static String compiledName(Expression expression) {
    Field field = fieldOf(expression);
    return field != null && field.getDeclaringClass().isExisting() ? field.getName() : "";
  }

  /** Kawa's string templates fold these two calls, whose results depend only on their operands. */
  private static boolean buildsString(ApplyExp call) {
    Field procedure = fieldOfCalled(call);
    return procedure != null
        && switch (procedure.getDeclaringClass().getName() + " " + procedure.getName()) {
          case "kawa.lib.kawa.istrings string-append" -> true;
          case "gnu.kawa.reflect.Invoke invoke" ->
              call.getArgCount() > 1 && call.getArg(1).valueIfConstant() instanceof CharSequence;
          default -> false;
        };
  }

  /** Whether a step does more than wrap a transformer as a macro. */
  private static boolean runsCode(Expression step) {
    if (step instanceof ApplyExp call && call.getFunctionValue() instanceof PrimProcedure direct) {
      return direct.getMethod() == null
          || !direct.getMethod().getDeclaringClass().getName().equals("kawa.lang.Macro");
    } else if (step instanceof ApplyExp call) {
      return !wrapsTransformer(fieldOfCalled(call));
    } else if (step instanceof ReferenceExp name && !(name instanceof ThisExp)) {
      // A transformer may be a variable that holds a compiled procedure, whose steps are not seen.
      return !Compilation.getCurrent().isApplyFunction(name) && !wrapsTransformer(fieldOf(name));
    }
    return step instanceof LambdaExp;
  }

  private static boolean wrapsTransformer(@Nullable Field procedure) {
    return procedure != null
        && procedure.getDeclaringClass().getName().equals("srfi.220")
        && procedure.getName().endsWith("%directive-transformer");
  }

  /** The field that holds the called procedure, if that is in a compiled library. */
  private static @Nullable Field fieldOfCalled(ApplyExp call) {
    boolean isPlainCall = Compilation.getCurrent().isApplyFunction(call.getFunction());
    return isPlainCall ? fieldOf(call.getArg(0)) : null;
  }

  private static @Nullable Field fieldOf(Expression expression) {
    Declaration variable =
        expression instanceof ReferenceExp name
            ? Declaration.followAliases(name.getBinding())
            : null;
    return variable == null ? null : variable.getField();
  }
}
