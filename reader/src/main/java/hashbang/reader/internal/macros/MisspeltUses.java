package hashbang.reader.internal.macros;

import gnu.expr.Declaration;
import gnu.expr.ScopeExp;
import gnu.mapping.LocationEnumeration;
import gnu.mapping.Symbol;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.scan.MacroSpelling;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/**
 * Warns of a directive whose name is a likely misspelling of a directive macro in its compilation.
 */
final class MisspeltUses {
  private final Translator translator;

  /** The names that may be macros, by scope. The key null holds those of the global environment. */
  private final IdentityHashMap<@Nullable ScopeExp, List<Symbol>> macros = new IdentityHashMap<>();

  MisspeltUses(Translator translator) {
    this.translator = translator;
  }

  /** Warns if {@code use} was meant for a directive macro that is bound in {@code scope}. */
  void check(DirectiveUse use, @Nullable ScopeExp scope, Consumer<Diagnostic> warnings) {
    MacroSpelling spelling = MacroSpelling.of(use.name(), use.arguments());
    if (spelling == null) {
      return;
    }
    for (ScopeExp around = scope; ; around = around.getOuter()) {
      for (Symbol name : macrosOf(around)) {
        if (spelling.misspells(name.getName())
            && DirectiveBindings.isBound(name, scope, translator)) {
          warnings.accept(spelling.warning(use.position(), name.getName()));
          return;
        }
      }
      if (around == null) {
        return;
      }
    }
  }

  private List<Symbol> macrosOf(@Nullable ScopeExp scope) {
    List<Symbol> names = macros.get(scope);
    if (names == null) {
      names = new ArrayList<>();
      macros.put(scope, names);
      if (scope == null) {
        addEarlier(names);
      } else {
        for (Declaration each = scope.firstDecl(); each != null; each = each.nextDecl()) {
          if (Declaration.followAliases(each).getFlag(Declaration.IS_SYNTAX)
              && each.getSymbol() instanceof Symbol name) {
            names.add(name);
          }
        }
      }
    }
    return names;
  }

  /** Under {@code load} and at the REPL, earlier forms have left their names in the environment. */
  private void addEarlier(List<Symbol> names) {
    LocationEnumeration globals = translator.getGlobalEnvironment().enumerateLocations();
    while (globals.hasNext()) {
      names.add(globals.next().getKeySymbol());
    }
  }
}
