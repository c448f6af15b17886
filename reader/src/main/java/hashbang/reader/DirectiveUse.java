package hashbang.reader;

import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import kawa.lang.Translator;

/**
 * A directive that may be the use of a directive macro, and the place that errors should name.
 *
 * @param arguments the datums after the name
 */
record DirectiveUse(Symbol name, Object arguments, Position real, Position reported) {
  /** Returns {@code (name (argument ...) form)}, for the form that {@code cell} holds. */
  Pair wrap(Pair cell) {
    return at(name, at(arguments, Translator.makePair(cell, cell.getCar(), LList.Empty)));
  }

  PairWithPosition at(Object car, Object cdr) {
    return PairWithPosition.make(car, cdr, reported.source(), reported.line(), reported.column());
  }

  String missingForm() {
    return "the directive macro '"
        + name.getName()
        + "' has no form after it; put it just before the form that it transforms";
  }
}
