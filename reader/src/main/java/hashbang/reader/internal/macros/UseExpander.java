package hashbang.reader.internal.macros;

import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import gnu.text.SourceLocator;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.text.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Applies directive macros while Kawa expands a program. A form is changed only if the directive's
 * name is bound to a directive macro where the form stands.
 *
 * <p>The binding is known for sure when Kawa reaches the form, but an enclosing macro may take the
 * form apart first. So a use whose binding seems certain is applied in advance, and is checked
 * again if Kawa does reach the result.
 */
public final class UseExpander {
  /** The keywords that can bind a name without mentioning it. */
  private static final Set<String> IMPORTS =
      Set.of("import", "require", "include", "include-relative", "include-ci");

  private final PendingUses pending;
  private final Translator translator;

  public UseExpander(PendingUses pending, Translator translator) {
    this.pending = pending;
    this.translator = translator;
  }

  /**
   * Kawa is about to expand {@code form}, in the current scope. Returns a cell with what to expand
   * in its place, or null if that is the form itself.
   */
  public @Nullable PairWithPosition reach(@Nullable Object form, SourceLocator where) throws Fault {
    UseSite site = pending.at(form, where);
    if (site != null) {
      pending.settle(site);
      site.seenBy(translator);
    }
    if (form instanceof Pair list && pending.anyUnsettled()) {
      applyInside(list);
    }
    if (site == null) {
      return null;
    }
    // The site is not removed, because Kawa may expand one form several times.
    List<DirectiveUse> bound = site.usesNamed(this::isBound);
    return bound.isEmpty() && !site.isApplied() ? null : site.wrapIn(bound);
  }

  /**
   * Ends the compilation. Returns the uses that stood in its code, and whose names never became
   * directive macros there. Warns of each use that is bound but was not applied, and of each
   * misspelt name.
   */
  public List<DirectiveUse> finish(Consumer<Diagnostic> warnings) throws Fault {
    List<DirectiveUse> unbound = new ArrayList<>();
    MisspeltUses misspelt = new MisspeltUses(translator);
    for (UseSite site : pending.takeSites(site -> translator.equals(site.translator))) {
      for (DirectiveUse use : site.formless) {
        if (wasBound(use, site)) {
          throw use.missingForm();
        }
      }
      for (DirectiveUse use : site.before) {
        if (!wasBound(use, site)) {
          unbound.add(use);
          misspelt.check(use, site.scope, warnings);
        } else if (!site.hasApplied(use)) {
          warnings.accept(use.notExpanded());
        }
      }
    }
    return unbound;
  }

  /** Applies the directives inside {@code form} whose meaning is already certain. */
  void applyInside(Pair form) throws Fault {
    List<PairWithPosition> cells = new ArrayList<>();
    for (Pair cell : Cells.ofCode(form)) {
      if (pending.unsettledAt(cell) != null) {
        cells.add((PairWithPosition) cell);
      }
    }
    if (cells.isEmpty()) {
      return;
    }
    TemplateScopes templates = new TemplateScopes(translator);
    templates.forEachCell(form, this::dropShadowed);
    // Kawa never expands the forms of a template, so there is no later moment to decide.
    Predicate<Symbol> isCertain = templates.isTemplate(form) ? this::isBound : certainIn(form);
    Set<Pair> elements = Cells.identitySet();
    elements.addAll(Cells.ofElements(form));
    // The innermost come first, so that a macro gets its form with the directives in it applied.
    for (int i = cells.size() - 1; i >= 0; i--) {
      PairWithPosition cell = cells.get(i);
      UseSite site = pending.unsettledAt(cell);
      // A nested directive with an unbound name may be in code that cond-expand will discard.
      if (site != null && (site.scope != null || elements.contains(cell) || anyBound(site))) {
        site.seenBy(translator);
        pending.applyInAdvance(site, site.usesNamed(isCertain), cell);
      }
    }
  }

  private void dropShadowed(Pair cell, Set<Symbol> shadowed) {
    UseSite site = shadowed.isEmpty() ? null : pending.unsettledAt(cell);
    if (site != null) {
      site.dropNamed(shadowed);
    }
  }

  /**
   * Accepts the directive macros that {@code form} can't shadow. Because macros are hygienic, a
   * form can rebind a name only by mentioning it, or by an import.
   */
  private Predicate<Symbol> certainIn(Pair form) {
    Set<Symbol> mentioned = Cells.symbolsIn(form);
    boolean imports = IMPORTS.stream().map(Symbol::valueOf).anyMatch(mentioned::contains);
    return name -> !imports && !mentioned.contains(name) && isBound(name);
  }

  private boolean anyBound(UseSite site) {
    return site.uses().anyMatch(use -> isBound(use.name()));
  }

  private boolean isBound(Symbol name) {
    return DirectiveBindings.isBound(name, translator);
  }

  private boolean wasBound(DirectiveUse use, UseSite site) {
    return DirectiveBindings.isBound(use.name(), site.scope, translator);
  }
}
