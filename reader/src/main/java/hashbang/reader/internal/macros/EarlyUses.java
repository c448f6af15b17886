package hashbang.reader.internal.macros;

import gnu.mapping.Symbol;
import hashbang.reader.Diagnostic;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import kawa.lang.Translator;

/**
 * Warns of a directive that comes before the definition of its macro, in a source where each form
 * is compiled before the next is read. It remembers the first directive of each name until that
 * name is defined.
 */
public final class EarlyUses {
  private final Map<Symbol, DirectiveUse> firstByName = new LinkedHashMap<>();

  /** Warns of the earlier uses whose names are bound by now, and adds the {@code unbound}. */
  public void update(
      List<DirectiveUse> unbound, Translator translator, Consumer<Diagnostic> warnings) {
    for (Iterator<DirectiveUse> uses = firstByName.values().iterator(); uses.hasNext(); ) {
      DirectiveUse use = uses.next();
      if (DirectiveBindings.isBound(use.name(), translator)) {
        warnings.accept(use.notExpanded());
        uses.remove();
      }
    }
    for (DirectiveUse use : unbound) {
      // If the name is bound at top level, a local variable shadowed it, and no warning is due.
      if (!DirectiveBindings.isBound(use.name(), translator)) {
        firstByName.putIfAbsent(use.name(), use);
      }
    }
  }
}
