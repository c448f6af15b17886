package hashbang.reader.internal.macros;

import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.mapping.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kawa.lang.SyntaxForm;
import org.jspecify.annotations.Nullable;

/**
 * Lists the cells (pairs) of a form in source order, without recursion. A form may be circular, or
 * nest very deep.
 */
final class Cells {
  private Cells() {}

  /** A pair that is yet to be visited, and the number of quasiquotes around it. */
  private record Visit(Pair cell, int quasiquotes) {}

  static List<Pair> all(Pair form) {
    return collect(form, false);
  }

  /**
   * Leaves out quoted data, and library definitions, which don't see the names that are bound
   * around them.
   */
  static List<Pair> ofCode(Pair form) {
    return collect(form, true);
  }

  /** The pairs of the list itself, without those of its elements. */
  static List<Pair> ofElements(@Nullable Object list) {
    List<Pair> cells = new ArrayList<>();
    Set<Pair> seen = identitySet();
    Object rest = list;
    while (rest instanceof Pair cell && seen.add(cell)) {
      cells.add(cell);
      rest = cell.getCdr();
    }
    return cells;
  }

  /** The name at the head of a list, or "". */
  static String headOf(@Nullable Object form) {
    return form instanceof Pair list && list.getCar() instanceof Symbol head ? head.getName() : "";
  }

  /** All the symbols in {@code datum}, at any depth, in a set that the caller may change. */
  static Set<Symbol> symbolsIn(@Nullable Object datum) {
    return all(new Pair(datum, LList.Empty)).stream()
        .flatMap(cell -> Stream.of(cell.getCar(), cell.getCdr()))
        .filter(Symbol.class::isInstance)
        .map(Symbol.class::cast)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static List<Pair> collect(Pair form, boolean codeOnly) {
    List<Pair> cells = new ArrayList<>();
    Set<Object> seen = identitySet();
    Deque<Visit> waiting = new ArrayDeque<>();
    enter(form, 0, codeOnly, waiting);
    while (!waiting.isEmpty()) {
      Visit visit = waiting.pop();
      Pair cell = visit.cell();
      // A SyntaxForm comes from a macro's template, whose directives were handled when the macro
      // was defined.
      if (cell instanceof SyntaxForm || !seen.add(cell)) {
        continue;
      }
      if (visit.quasiquotes() == 0) {
        cells.add(cell);
      }
      if (cell.getCdr() instanceof Pair rest) {
        waiting.push(new Visit(rest, visit.quasiquotes()));
      }
      if (cell.getCar() instanceof Pair list) {
        enter(list, visit.quasiquotes(), codeOnly, waiting);
      } else if (cell.getCar() instanceof FVector<?> vector
          && (!codeOnly || visit.quasiquotes() > 0)
          && seen.add(vector)
          && LList.makeList(vector) instanceof Pair elements) {
        waiting.push(new Visit(elements, visit.quasiquotes()));
      }
    }
    return cells;
  }

  private static void enter(Pair list, int quasiquotes, boolean codeOnly, Deque<Visit> waiting) {
    String head = codeOnly ? headOf(list) : "";
    if (head.equals("quasiquote")) {
      waiting.push(new Visit(list, quasiquotes + 1));
    } else if (quasiquotes > 0) {
      boolean unquotes = head.equals("unquote") || head.equals("unquote-splicing");
      waiting.push(new Visit(list, quasiquotes - (unquotes ? 1 : 0)));
    } else if (!head.equals("quote") && !head.equals("define-library")) {
      waiting.push(new Visit(list, 0));
    }
  }

  static <T> Set<T> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }
}
