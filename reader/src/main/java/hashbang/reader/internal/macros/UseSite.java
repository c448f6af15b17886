package hashbang.reader.internal.macros;

import gnu.expr.ScopeExp;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Limits;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** A form, and the directives beside it that may be uses of directive macros. */
final class UseSite {
  /** The directives before the form, outermost first. */
  List<DirectiveUse> before = List.of();

  /** The directives between the form and the end of its list, which have no form to apply to. */
  List<DirectiveUse> formless = List.of();

  /** Whether Kawa has reached the form, or its uses have been applied in advance. */
  boolean settled;

  /** The innermost scope around the form that is known, if the form is known to be code. */
  @Nullable ScopeExp scope;

  /** The compilation of that scope. */
  @Nullable Translator translator;

  /**
   * A copy of the form's cell, since the cell in the program may be overwritten with the wrapped
   * form.
   */
  private final PairWithPosition original;

  private final Set<DirectiveUse> applied = Collections.newSetFromMap(new IdentityHashMap<>());

  UseSite(PairWithPosition cell) {
    original = new PairWithPosition(cell, cell.getCar(), LList.Empty);
  }

  Stream<DirectiveUse> uses() {
    return Stream.concat(before.stream(), formless.stream());
  }

  List<DirectiveUse> usesNamed(Predicate<Symbol> test) {
    return before.stream().filter(use -> test.test(use.name())).toList();
  }

  /** Forgets the directives whose names are shadowed here, which makes them plain notes. */
  void dropNamed(Set<Symbol> shadowed) {
    before = usesNamed(name -> !shadowed.contains(name));
    formless = formless.stream().filter(use -> !shadowed.contains(use.name())).toList();
  }

  void seenBy(Translator current) {
    translator = current;
    scope = current.currentScope();
  }

  boolean isApplied() {
    return !applied.isEmpty();
  }

  boolean hasApplied(DirectiveUse use) {
    return applied.contains(use);
  }

  /**
   * Returns a cell with the form wrapped in {@code uses}. The form is copied, so that it doesn't
   * match this site again and get wrapped twice.
   */
  PairWithPosition wrapIn(List<DirectiveUse> uses) throws Fault {
    if (uses.size() > Limits.NESTING) {
      throw new Fault(
          uses.get(0).position(), "directive macros are stacked deeper than the limit of 200");
    }
    Object form = original.getCar();
    PairWithPosition cell =
        new PairWithPosition(
            original,
            form instanceof Pair list
                ? Translator.makePair(list, list.getCar(), list.getCdr())
                : form,
            LList.Empty);
    cell.setFile(String.copyValueOf(original.getFileName().toCharArray()));
    for (int i = uses.size() - 1; i >= 0; i--) {
      cell = uses.get(i).wrap(cell);
    }
    applied.addAll(uses);
    return cell;
  }
}
