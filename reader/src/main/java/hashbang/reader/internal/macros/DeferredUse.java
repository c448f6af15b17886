package hashbang.reader.internal.macros;

import gnu.expr.Declaration;
import gnu.expr.Expression;
import gnu.expr.QuoteExp;
import gnu.expr.ScopeExp;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import hashbang.reader.internal.text.Fault;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import kawa.lang.Syntax;
import kawa.lang.SyntaxForms;
import kawa.lang.TemplateScope;
import kawa.lang.Translator;

/**
 * Postpones a directive macro until Kawa expands its form, in a compilation that doesn't report
 * each form as it reaches it. The form is wrapped in a call of this single-use macro, {@code
 * (%deferred form)}, whose expansion looks the name up in the true scope. That is done only if the
 * enclosing top-level form may shadow the directive macro, or defines it.
 */
public final class DeferredUse extends Syntax {
  private final List<DirectiveUse> uses;

  private DeferredUse(List<DirectiveUse> uses) {
    this.uses = uses;
  }

  /**
   * Applies the directives in a top-level form whose meaning is certain, and defers the others. The
   * form is the element of {@code holder}.
   */
  public static void prepare(PairWithPosition holder, PendingUses pending, Translator translator)
      throws Fault {
    pending.link(holder);
    if (pending.isEmpty()) {
      return;
    }
    UseExpander expander = new UseExpander(pending, translator);
    PairWithPosition use = expander.reach(holder.getCar(), holder);
    if (use != null) {
      PendingUses.replace(holder, use);
    }
    List<Pair> cells = Cells.ofCode(holder);
    Set<Object> defined = new HashSet<>();
    for (Pair cell : cells) {
      if (Cells.headOf(cell.getCar()).equals("define-directive-syntax")
          && cell.getCar() instanceof Pair definition
          && Translator.listLength(definition) == 3
          && definition.get(2) instanceof Pair) {
        defined.add(definition.get(1));
      } else if (cell.getCar() instanceof Pair list
          && Cells.headOf(list).matches("(quasi)?syntax")) {
        // A use can't be deferred here, because Kawa removes the private scope from its name.
        expander.applyInside(list);
      }
    }
    for (Pair cell : cells) {
      UseSite site = pending.unsettledAt(cell);
      if (site != null) {
        site.seenBy(translator);
        if (site.before.stream()
            .map(DirectiveUse::name)
            .anyMatch(
                name -> defined.contains(name) || DirectiveBindings.isBound(name, translator))) {
          new DeferredUse(site.before).takePlaceIn(cell);
          site.before = List.of();
        }
      }
    }
  }

  @Override
  public void scanForm(Pair form, ScopeExp definitions, Translator translator) {
    translator.scanBody(expand(form, translator), definitions, false);
  }

  @Override
  public Expression rewriteForm(Pair form, Translator translator) {
    return translator.rewrite_car(expand(form, translator), false);
  }

  /**
   * Wraps the form in {@code cell} in a call of this macro. The macro's name is bound in a private
   * scope, so it needs no import and shadows nothing.
   */
  private void takePlaceIn(Pair cell) {
    Symbol name = Symbol.valueOf("%deferred");
    TemplateScope scope = new TemplateScope();
    Declaration binding = scope.addDeclaration(name);
    binding.setSyntax();
    binding.noteValue(new QuoteExp(this));
    Pair operand = Translator.makePair(cell, cell.getCar(), LList.Empty);
    cell.setCarBackdoor(Translator.makePair(cell, SyntaxForms.makeForm(name, scope), operand));
  }

  private Pair expand(Pair form, Translator translator) {
    Pair cell = (Pair) form.getCdr();
    for (int i = uses.size() - 1; i >= 0; i--) {
      if (DirectiveBindings.isBound(uses.get(i).name(), translator)) {
        cell = uses.get(i).wrap(cell);
      }
    }
    return cell;
  }
}
