package hashbang.reader.internal.kawa.install;

import gnu.lists.FVector;
import gnu.lists.Pair;
import gnu.lists.PairWithPosition;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.kawa.ports.MappedErrors;
import hashbang.reader.internal.kawa.ports.TraceNames;
import hashbang.reader.internal.macros.CellPosition;
import hashbang.reader.internal.macros.DirectiveUse;
import hashbang.reader.internal.macros.PendingUses;
import hashbang.reader.internal.text.Position;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import kawa.lang.SyntaxForm;
import kawa.lang.Translator;
import kawa.standard.begin;
import org.jspecify.annotations.Nullable;

/**
 * Gives a form that was read under a source map its original positions, before Kawa expands it. The
 * port can't report them itself, as it does for a line mapping, because Kawa asks it for an
 * element's line and column at the element's start, but for the file's name at its end.
 */
final class FormPositions {
  private FormPositions() {}

  /** The directives before the element in a pair. */
  private record Before(PairWithPosition cell, List<DirectiveUse> uses) {}

  static void map(PairWithPosition form, PendingUses pending, Translator compilation) {
    MappedErrors.stop(compilation.lexer);
    Set<String> originals = new LinkedHashSet<>();
    List<Before> directives = new ArrayList<>();
    List<PairWithPosition> cells = cellsOf(form);
    // The names are collected before any position changes, because a datum label can refer back to
    // an earlier pair.
    List<String> names = new ArrayList<>();
    for (PairWithPosition cell : cells) {
      names.add(startOf(cell).getFileName());
    }
    for (int i = 0; i < cells.size(); i++) {
      PairWithPosition cell = cells.get(i);
      String name = names.get(i);
      if (LineMapping.isUnderMap(name)) {
        Position from = new Position(name, cell.getLineNumber(), cell.getColumnNumber());
        // The "begin" that the reader puts around a form starts where the form does.
        List<DirectiveUse> uses =
            cell.getCar() instanceof begin ? List.of() : pending.take(placeOf(cell, name));
        if (!uses.isEmpty()) {
          directives.add(new Before(cell, uses));
        }
        move(cell, LineMapping.original(from), pending);
        if (!cell.getFileName().equals(name)) {
          originals.add(cell.getFileName());
        }
      } else if (LineMapping.isUnderMap(cell.getFileName())) {
        cell.setFile(name); // This element began before the source map's directive.
      }
    }
    for (Before before : directives) {
      // Directives are linked to forms by position, and many forms may now share one. A fresh copy
      // of the file name makes this form's position unique.
      PairWithPosition start = startOf(before.cell());
      start.setFile(LineMapping.copyOfName(start.getFileName()));
    }
    for (Before before : directives) {
      pending.note(placeOf(before.cell(), startOf(before.cell()).getFileName()), before.uses());
    }
    TraceNames.prefer(originals, compilation);
  }

  /**
   * Gives a cell its original position. A source map has no end positions, so the real end is kept
   * only if it links a directive at the end of a list.
   */
  private static void move(PairWithPosition cell, Position to, PendingUses pending) {
    CellPosition end = CellPosition.end(cell.getEndLine(), cell.getEndColumn());
    List<DirectiveUse> formless = pending.take(end);
    cell.setFile(to.source());
    cell.setLine(to.line(), to.column());
    if (!formless.isEmpty()) {
      cell.setEndLine(end.line(), end.column());
      pending.note(end, formless);
    }
  }

  /** The pair that holds the port's name as it was at the start of the element in {@code cell}. */
  private static PairWithPosition startOf(PairWithPosition cell) {
    return cell.getCar() instanceof PairWithPosition list ? list : cell;
  }

  private static CellPosition placeOf(PairWithPosition cell, String name) {
    return CellPosition.start(name, cell.getLineNumber(), cell.getColumnNumber(), true);
  }

  /** Outer pairs come before inner ones. A form may be circular, or nest very deep. */
  private static List<PairWithPosition> cellsOf(Pair form) {
    List<PairWithPosition> cells = new ArrayList<>();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> waiting = new ArrayDeque<>();
    waiting.push(form);
    while (!waiting.isEmpty()) {
      Object part = waiting.pop();
      if (part instanceof SyntaxForm || !seen.add(part)) {
        continue;
      }
      if (part instanceof PairWithPosition cell) {
        cells.add(cell);
      }
      if (part instanceof Pair pair) {
        visitLater(pair.getCdr(), waiting);
        visitLater(pair.getCar(), waiting);
      } else if (part instanceof FVector<?> vector) {
        for (Object element : vector) {
          visitLater(element, waiting);
        }
      }
    }
    return cells;
  }

  private static void visitLater(@Nullable Object part, Deque<Object> waiting) {
    if (part instanceof Pair || part instanceof FVector) {
      waiting.push(part);
    }
  }
}
