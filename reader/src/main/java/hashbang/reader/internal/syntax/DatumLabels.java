package hashbang.reader.internal.syntax;

import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code #0=} labels of one directive. */
final class DatumLabels {
  private Map<String, Label> byName = Map.of();

  Label open(String name) {
    if (byName.isEmpty()) {
      byName = new HashMap<>();
    }
    Label label = new Label();
    byName.put(name, label);
    return label;
  }

  @Nullable Label find(String name) {
    return byName.get(name);
  }

  /** Replaces each placeholder label in {@code datums} with its datum, which closes the cycles. */
  void resolve(LList datums) {
    if (byName.isEmpty()) {
      return;
    }
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(datums));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if (next instanceof Pair pair && seen.add(pair)) {
        pair.setCar(visit(pair.getCar(), pending));
        pair.setCdr(visit(pair.getCdr(), pending));
      } else if (next instanceof FVector<?> vector && seen.add(vector)) {
        Object[] elements = vector.getBuffer();
        for (int i = 0; i < elements.length; i++) {
          elements[i] = visit(elements[i], pending);
        }
      }
    }
  }

  private static Object visit(Object part, Deque<Object> pending) {
    Object datum = part instanceof Label label ? label.datum : part;
    pending.push(datum);
    return datum;
  }

  /** While its datum is being read, a label stands in for that datum. */
  static final class Label {
    private Object datum = this;
    private int height;

    Object reference() {
      return datum;
    }

    /**
     * How deep the datum nests. A reference adds this to its own depth, since otherwise a chain of
     * them would evade the limit.
     */
    int height() {
      return height;
    }

    /** Binds the label. Returns false for {@code #0=#0#} and its like. */
    boolean close(Object labelled, int nesting) {
      datum = labelled;
      height = nesting;
      return !(labelled instanceof Label);
    }
  }
}
