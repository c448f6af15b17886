package hashbang.reader.internal.macros;

import gnu.lists.Pair;
import gnu.mapping.Symbol;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import kawa.lang.SyntaxForm;
import org.jspecify.annotations.Nullable;

/** The pairs of a form, in source order. A form may be circular, or nest very deep. */
final class Cells {
  /** Data, and code that sees none of the names around it. */
  private static final Set<String> APART = Set.of("quote", "quasiquote", "define-library");

  private Cells() {}

  static List<Pair> all(Pair form) {
    return collect(form, Set.of());
  }

  /** Leaves out the lists that look quoted, and libraries. */
  static List<Pair> ofCode(Pair form) {
    return collect(form, APART);
  }

  /** The name at the head of a list, or "". */
  static String headOf(@Nullable Object form) {
    return form instanceof Pair list && list.getCar() instanceof Symbol head ? head.getName() : "";
  }

  /** The names of all the symbols in {@code cells}, a dotted tail's too. */
  static Set<String> namesIn(List<Pair> cells) {
    return cells.stream()
        .flatMap(cell -> Stream.of(cell.getCar(), cell.getCdr()))
        .filter(Symbol.class::isInstance)
        .map(symbol -> ((Symbol) symbol).getName())
        .collect(Collectors.toSet());
  }

  private static List<Pair> collect(Pair form, Set<String> skippedHeads) {
    List<Pair> cells = new ArrayList<>();
    Set<Pair> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Pair> waiting = new ArrayDeque<>();
    if (!skippedHeads.contains(headOf(form))) {
      waiting.push(form);
    }
    while (!waiting.isEmpty()) {
      Pair cell = waiting.pop();
      // A SyntaxForm came from a macro's template, whose directives were settled there.
      if (!(cell instanceof SyntaxForm) && seen.add(cell)) {
        cells.add(cell);
        if (cell.getCdr() instanceof Pair rest) {
          waiting.push(rest);
        }
        if (cell.getCar() instanceof Pair list && !skippedHeads.contains(headOf(list))) {
          waiting.push(list);
        }
      }
    }
    return cells;
  }
}
