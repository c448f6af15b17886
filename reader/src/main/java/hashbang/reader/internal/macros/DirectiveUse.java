package hashbang.reader.internal.macros;

import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import gnu.mapping.Symbol;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.util.Optional;
import kawa.lang.Translator;

/**
 * A directive that starts with a symbol. It is a use of a directive macro if that symbol turns out
 * to be bound to one.
 *
 * @param arguments the datums after the name
 * @param position the place that messages should name, after any line mapping
 */
public record DirectiveUse(Symbol name, Object arguments, Position position) {
  public static Optional<DirectiveUse> of(Directive directive, Position position) {
    return directive.datums().orElse(null) instanceof Pair datums
            && datums.getCar() instanceof Symbol name
        ? Optional.of(new DirectiveUse(name, datums.getCdr(), position))
        : Optional.empty();
  }

  /** Returns a cell that holds {@code (name (argument ...) form)}, for the form in {@code cell}. */
  PairWithPosition wrap(Pair cell) {
    Pair form = Translator.makePair(cell, cell.getCar(), LList.Empty);
    return cons(cons(name, cons(arguments, form)), LList.Empty);
  }

  public Fault missingForm() {
    return new Fault(
        position, about("has no form after it; put it just before the form that it transforms"));
  }

  Diagnostic notExpanded() {
    return position.warning(
        about(
            "is not applied here; it must be defined or imported first, and stand before an expression or a definition. If this line is only a remark, start it with '#! ;'"));
  }

  private String about(String problem) {
    return "the directive macro '" + name.getName() + "' " + problem;
  }

  private PairWithPosition cons(Object car, Object cdr) {
    return PairWithPosition.make(car, cdr, position.source(), position.line(), position.column());
  }
}
