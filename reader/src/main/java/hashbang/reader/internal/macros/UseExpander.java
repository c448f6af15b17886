package hashbang.reader.internal.macros;

import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import gnu.text.SourceLocator;
import gnu.text.SourceMapper;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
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
 * <p>That is known when Kawa reaches the form. But a macro around it may take it apart first, so
 * whatever is certain already is applied to the inside of each form too.
 */
public final class UseExpander {
  /** These can bind a name that the form doesn't show. */
  private static final Set<String> IMPORTS =
      Set.of("import", "require", "include", "include-relative", "include-ci");

  /** A template's names mean what they mean here, and Kawa never reaches its forms. */
  private static final Set<String> TEMPLATES = Set.of("syntax-rules", "syntax", "quasisyntax");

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
    Site site = pending.at(form, where);
    if (site != null) {
      pending.reach(site);
      site.seenBy(translator);
    }
    if (form instanceof Pair list && pending.anyUnreached()) {
      applyInside(list);
    }
    return site == null
        ? null
        : apply(site, new PairWithPosition(where, form, LList.Empty), this::isBound);
  }

  /**
   * Ends the compilation. Returns the uses that stood in its code, and whose names never became
   * directive macros there. Any other that is left gets a warning.
   */
  public List<DirectiveUse> finish(Consumer<Diagnostic> warnings) throws Fault {
    List<DirectiveUse> unbound = new ArrayList<>();
    for (Site site : pending.takeSites(site -> translator.equals(site.translator))) {
      for (DirectiveUse use : site.formless) {
        if (wasBound(use, site)) {
          throw use.missingForm();
        }
      }
      for (DirectiveUse use : site.before) {
        if (wasBound(use, site)) {
          warnings.accept(use.notExpanded());
        } else {
          unbound.add(use);
        }
      }
    }
    return unbound;
  }

  private void applyInside(Pair form) throws Fault {
    List<Pair> cells = Cells.ofCode(form);
    Predicate<Symbol> isCertain = null;
    // Innermost first, so that a macro gets its form with the directives in it applied.
    for (int i = cells.size() - 1; i >= 0; i--) {
      if (cells.get(i) instanceof PairWithPosition cell) {
        Site site = pending.at(cell.getCar(), cell);
        if (site != null && !site.reached && (site.scope != null || anyBound(site))) {
          site.seenBy(translator);
          isCertain = isCertain != null ? isCertain : certainIn(form);
          replace(cell, apply(site, cell, isCertain));
        }
      }
    }
  }

  /** A form can give a name another meaning only by mentioning it, or by an import. */
  private Predicate<Symbol> certainIn(Pair form) {
    if (TEMPLATES.contains(Cells.headOf(form))) {
      return this::isBound;
    }
    Set<String> mentioned = Cells.namesIn(Cells.all(form));
    boolean imports = IMPORTS.stream().anyMatch(mentioned::contains);
    return name -> !imports && !mentioned.contains(name.getName()) && isBound(name);
  }

  /** Returns a cell with the wrapped form, or null if no use applies. The others stay pending. */
  private @Nullable PairWithPosition apply(
      Site site, PairWithPosition cell, Predicate<Symbol> applies) throws Fault {
    List<DirectiveUse> uses = site.before;
    PairWithPosition wrapped = null;
    Site inner = site;
    int end = uses.size();
    for (int i = end - 1, depth = 0; i >= 0; i--) {
      if (applies.test(uses.get(i).name())) {
        if (++depth > Limits.NESTING) {
          throw new Fault(
              uses.get(i).position(), "directive macros are stacked deeper than the limit of 200");
        }
        inner.before = uses.subList(i + 1, end);
        end = i;
        wrapped = uses.get(i).wrap(wrapped != null ? wrapped : cell);
        inner = pending.siteOf(wrapped);
      }
    }
    inner.before = uses.subList(0, end);
    return wrapped;
  }

  /** Kawa reports an expression's errors at the cell that holds it, so the place changes too. */
  static void replace(PairWithPosition cell, @Nullable PairWithPosition wrapped) {
    if (wrapped != null) {
      cell.init(
          wrapped.getCar(),
          cell.getCdr(),
          wrapped.getFileName(),
          SourceMapper.simpleEncode(wrapped));
    }
  }

  private boolean anyBound(Site site) {
    return site.uses().anyMatch(use -> isBound(use.name()));
  }

  private boolean isBound(Symbol name) {
    return DirectiveSyntax.isBound(name, translator);
  }

  private boolean wasBound(DirectiveUse use, Site site) {
    return DirectiveSyntax.isBound(use.name(), site.scope, translator);
  }
}
