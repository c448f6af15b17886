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
 * Where each form of a source is compiled before the next is read, a directive may come before the
 * definition of its macro. This remembers the first directive of each name, to warn of it then.
 */
public final class EarlyUses {
  private final Map<Symbol, DirectiveUse> firstByName = new LinkedHashMap<>();

  /** Warns of the earlier uses whose names are bound by now, and adds the {@code unbound}. */
  public void update(
      List<DirectiveUse> unbound, Translator translator, Consumer<Diagnostic> warnings) {
    for (Iterator<DirectiveUse> uses = firstByName.values().iterator(); uses.hasNext(); ) {
      DirectiveUse use = uses.next();
      if (DirectiveSyntax.isBound(use.name(), translator)) {
        warnings.accept(use.notExpanded());
        uses.remove();
      }
    }
    for (DirectiveUse use : unbound) {
      // One that a local variable shadowed is not early.
      if (!DirectiveSyntax.isBound(use.name(), translator)) {
        firstByName.putIfAbsent(use.name(), use);
      }
    }
  }
}
