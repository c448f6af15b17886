package hashbang.reader.internal.kawa.install;

import gnu.bytecode.ClassType;
import gnu.expr.Compilation;
import gnu.expr.Expression;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleInfo;
import gnu.expr.NameLookup;
import gnu.expr.ReferenceExp;
import gnu.expr.ScopeExp;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Environment;
import gnu.mapping.Symbol;
import gnu.text.SourceLocator;
import gnu.text.SourceMessages;
import hashbang.reader.internal.kawa.ports.Compilations;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.kawa.ports.ReadErrors;
import hashbang.reader.internal.kawa.ports.TraceNames;
import hashbang.reader.internal.macros.PendingUses;
import hashbang.reader.internal.macros.UseExpander;
import hashbang.reader.internal.text.Fault;
import java.lang.reflect.Constructor;
import java.util.function.Consumer;
import kawa.standard.SchemeCompilation;
import kawa.standard.begin;
import org.jspecify.annotations.Nullable;

/**
 * A Scheme compilation that passes each form to {@link UseExpander} just before expanding it. Until
 * a directive has been read, it behaves exactly as Kawa's does.
 */
public final class DirectiveCompilation extends SchemeCompilation {
  private final PendingUses pending;
  private final @Nullable Consumer<Expression> listener =
      Installations.router().expressionListener().orElse(null);

  /** The constructor that a {@code Language} calls by reflection. */
  public DirectiveCompilation(Language language, SourceMessages messages, NameLookup lexical) {
    this(language, messages, lexical, Environment.getCurrent(), new PendingUses());
  }

  private DirectiveCompilation(
      Language language,
      SourceMessages messages,
      NameLookup lexical,
      Environment environment,
      PendingUses pending) {
    super(language, messages, lexical, environment);
    this.pending = pending;
  }

  static Constructor<?> constructor() {
    try {
      return DirectiveCompilation.class.getConstructor(
          Language.class, SourceMessages.class, NameLookup.class);
    } catch (NoSuchMethodException e) {
      throw new AssertionError(e);
    }
  }

  PendingUses pending() {
    return pending;
  }

  /**
   * Replaces the compilation of each library that has not started compiling with one of this class.
   * That is needed because {@code define-library} creates a plain {@code SchemeCompilation}
   * directly.
   */
  static void adoptLibraries(Compilation parent, PendingUses pending) {
    if (parent.subModuleMap == null) {
      return;
    }
    for (ModuleInfo library : parent.subModuleMap.values()) {
      if (library.getCompilation() instanceof SchemeCompilation plain
          && plain.getClass() == SchemeCompilation.class
          && plain.getState() == PROLOG_PARSED) {
        DirectiveCompilation ours =
            new DirectiveCompilation(
                plain.getLanguage(),
                plain.getMessages(),
                plain.lexical,
                plain.getGlobalEnvironment(),
                pending);
        ours.setPedantic(plain.isPedantic());
        ours.explicit = plain.explicit;
        ours.immediate = plain.immediate;
        ours.classPrefix = plain.classPrefix;
        ours.mainLambda = plain.mainLambda;
        ours.pendingForm = plain.pendingForm;
        ours.setState(PROLOG_PARSED);
        library.setCompilation(ours);
        if (Compilations.anySourceMap()) {
          TraceNames.keepModuleName(ours);
        }
      }
    }
  }

  /** Kawa calls this for a form at top level or in a body, which may be a definition. */
  @Override
  public void scanForm(@Nullable Object form, ScopeExp definitions) {
    if (Compilations.anySourceMap()
        && form instanceof PairWithPosition read
        && LineMapping.followsMap(read.getFileName())) {
      FormPositions.map(read, pending, this);
    }
    PairWithPosition use = null;
    // Kawa's reader wraps each top-level form in a list headed by the "begin" syntax object, which
    // no program can write.
    if (form instanceof Pair command
        && command.getCar() instanceof begin
        && command.getCdr() instanceof PairWithPosition holder) {
      pending.link(holder);
    } else {
      use = reach(form, this);
    }
    if (use != null) {
      scanBody(use, definitions, false);
    } else {
      super.scanForm(form, definitions);
      adoptLibraries(this, pending);
    }
  }

  /** Kawa calls this for every other expression. */
  @Override
  public Expression rewrite_with_position(
      @Nullable Object form, boolean isOperator, PairWithPosition cell) {
    PairWithPosition use = reach(form, cell);
    return use != null
        ? super.rewrite_with_position(use.getCar(), isOperator, use)
        : super.rewrite_with_position(form, isOperator, cell);
  }

  /** Kawa calls this for the expression that it has made of each form that has a position. */
  @Override
  public void setLineOf(Expression expression) {
    super.setLineOf(expression);
    report(expression);
  }

  /** Built-in syntax, such as {@code constant-fold}, expands its operands through this. */
  @Override
  public Expression rewrite(@Nullable Object form) {
    Expression expression = super.rewrite(form);
    report(expression);
    return expression;
  }

  /** This is where {@code cond-expand} gets the name of a feature, in a library's clauses too. */
  @Override
  public @Nullable Object namespaceResolve(@Nullable Object form) {
    Object name = super.namespaceResolve(form);
    if (listener != null && name instanceof Symbol) {
      report(new ReferenceExp(name));
    }
    return name;
  }

  private void report(Expression expression) {
    if (listener != null) {
      listener.accept(expression);
    }
  }

  @Override
  public void addClass(ClassType type) {
    super.addClass(type);
    if (Compilations.anySourceMap()) {
      TraceNames.nameAfterOriginal(type, this);
    }
  }

  @Override
  public void resolveModule(ModuleExp module) {
    super.resolveModule(module);
    UseRecorder.finish(pending, this);
  }

  private @Nullable PairWithPosition reach(@Nullable Object form, SourceLocator where) {
    try {
      return pending.isEmpty() ? null : new UseExpander(pending, this).reach(form, where);
    } catch (Fault fault) {
      ReadErrors.report(fault, this);
      return null;
    }
  }
}
