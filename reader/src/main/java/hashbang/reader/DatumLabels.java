package hashbang.reader;

import gnu.lists.FVector;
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

  /** While its datum is being read, a label stands in for that datum. */
  static final class Label {
    private Object datum = this;
    private boolean standsIn;
    private int height;

    Object reference() {
      standsIn |= datum == this;
      return datum;
    }

    /** How deep the datum nests. References count it, or a chain of them would evade the limit. */
    int height() {
      return height;
    }

    /** Binds the label and ties its cycles. Returns false for {@code #0=#0#} and its like. */
    boolean close(Object labelled, int nesting) {
      if (labelled instanceof Label) {
        return false;
      }
      datum = labelled;
      height = nesting;
      if (standsIn) {
        replaceStandIns();
      }
      return true;
    }

    private void replaceStandIns() {
      Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
      Deque<Object> pending = new ArrayDeque<>(List.of(datum));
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

    private Object visit(Object part, Deque<Object> pending) {
      pending.push(part);
      return part == this ? datum : part;
    }
  }
}
