package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.kawa.lispexpr.ReadTable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The open installations, and the read tables that they need patched. */
final class Installations {
  private static final Router DEFAULT = Hashbang.builder().router();
  private static final List<Open> OPEN = new ArrayList<>();
  private static final IdentityHashMap<ReadTable, TablePatch> PATCHES = new IdentityHashMap<>();
  private static volatile Router current = DEFAULT;

  private Installations() {}

  static Router router() {
    return current;
  }

  static synchronized Installation add(Router router, List<ReadTable> tables) {
    Open installation = new Open(router, new ArrayList<>(tables));
    OPEN.add(installation);
    update();
    return installation;
  }

  /** Makes {@code table} part of the installation in force, or of a new one with the defaults. */
  static synchronized void ensure(ReadTable table) {
    if (OPEN.isEmpty()) {
      add(Hashbang.builder().router(), List.of(table));
    } else if (!PATCHES.containsKey(table)) {
      OPEN.get(OPEN.size() - 1).tables.add(table);
      update();
    }
  }

  private static synchronized void remove(Open installation) {
    OPEN.remove(installation);
    update();
  }

  private static void update() {
    current = OPEN.isEmpty() ? DEFAULT : OPEN.get(OPEN.size() - 1).router;
    List<ReadTable> needed = new ArrayList<>();
    for (Open installation : OPEN) {
      needed.addAll(installation.tables);
    }
    for (ReadTable table : needed) {
      if (!PATCHES.containsKey(table)) {
        PATCHES.put(table, new TablePatch(table));
      }
    }
    for (ReadTable table : List.copyOf(PATCHES.keySet())) {
      if (!needed.contains(table)) {
        requireNonNull(PATCHES.remove(table)).undo();
      }
    }
    LoadWatch.setEnabled(!OPEN.isEmpty());
  }

  private static final class Open implements Installation {
    private final Router router;
    private final List<ReadTable> tables;

    Open(Router router, List<ReadTable> tables) {
      this.router = router;
      this.tables = tables;
    }

    @Override
    public void close() {
      remove(this);
    }
  }
}
