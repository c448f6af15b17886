package hashbang.cli.list;

import gnu.kawa.functions.DisplayFormat;
import gnu.kawa.io.CharArrayOutPort;
import gnu.lists.FVector;
import gnu.lists.LList;
import gnu.lists.Pair;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Datums as Kawa's {@code write} gives them. */
final class WrittenDatums {
  private static final int SAFE_LENGTH = 256;
  private static final long DEEP_STACK_BYTES = 128L << 20;

  private WrittenDatums() {}

  /** Kawa matches each symbol against a regex that recurses for every character. */
  static String of(LList datums, int sourceLength) {
    if (sourceLength <= SAFE_LENGTH) {
      return written(datums);
    }
    return CompletableFuture.supplyAsync(
            () -> written(datums),
            task -> new Thread(null, task, "write", DEEP_STACK_BYTES).start())
        .join();
  }

  private static String written(LList datums) {
    CharArrayOutPort out = new CharArrayOutPort();
    // Written out in full, a few labels can stand for more text than there is memory.
    (sharesStructure(datums)
            ? DisplayFormat.schemeWriteSharedFormat
            : DisplayFormat.schemeWriteSimpleFormat)
        .format(datums, out);
    return out.toString();
  }

  private static boolean sharesStructure(LList datums) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(datums));
    while (!pending.isEmpty()) {
      Object next = pending.pop();
      if ((next instanceof Pair || next instanceof FVector) && !seen.add(next)) {
        return true;
      } else if (next instanceof Pair pair) {
        pending.push(pair.getCdr());
        pending.push(pair.getCar());
      } else if (next instanceof FVector<?> vector) {
        pending.addAll(vector);
      }
    }
    return false;
  }
}
