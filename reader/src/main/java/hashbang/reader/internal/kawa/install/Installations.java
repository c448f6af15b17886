package hashbang.reader.internal.kawa.install;

import static java.util.Objects.requireNonNull;

import gnu.expr.Language;
import gnu.kawa.lispexpr.ReadTable;
import gnu.mapping.ThreadLocation;
import hashbang.reader.Installation;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.kawa.ports.TraceNames;
import hashbang.reader.internal.routing.Router;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The open installations, and the parts of Kawa that they need patched. */
public final class Installations {
  private static final List<Open> OPEN = new ArrayList<>();

  /** The key is the patched read table or language, or {@code ReadWatch.class} for that patch. */
  private static final IdentityHashMap<Object, Patch> PATCHES = new IdentityHashMap<>();

  /**
   * The newest installation's router. It is kept after the last installation closes, because a read
   * may still be under way.
   */
  private static volatile @Nullable Router current;

  private Installations() {}

  static Router router() {
    return requireNonNull(current, "nothing has been installed");
  }

  public static synchronized Installation add(Router router, List<? extends Language> languages) {
    Open installation = new Open(router);
    OPEN.add(installation);
    current = router;
    for (Language language : languages) {
      installation.cover(language, defaultTableOf(language));
    }
    return installation;
  }

  /** The router in force, or the defaults if nothing is installed. */
  public static synchronized Router routerOr(Supplier<Router> defaults) {
    return OPEN.isEmpty() ? defaults.get() : router();
  }

  /** Adds the current language and table to the installation in force, or to a default one. */
  public static synchronized void ensure(Supplier<Router> defaults) {
    if (OPEN.isEmpty()) {
      add(defaults.get(), List.of());
    }
    ReadTable table = ReadTable.getCurrent();
    if (!PATCHES.containsKey(table)) {
      OPEN.get(OPEN.size() - 1).cover(Language.getDefaultLanguage(), table);
    }
  }

  private static synchronized void remove(Open installation) {
    if (!OPEN.remove(installation)) {
      return;
    }
    for (Object part : installation.parts) {
      if (OPEN.stream().noneMatch(other -> other.parts.contains(part))) {
        Patch patch = PATCHES.remove(part);
        if (patch != null) {
          patch.undo();
        }
      }
    }
    if (OPEN.isEmpty()) {
      TraceNames.restoreKawasSetting();
    } else {
      current = OPEN.get(OPEN.size() - 1).router;
    }
  }

  /**
   * Returns a language's own read table. The thread's current table is cleared meanwhile, because
   * {@code ReadTable.getCurrent()} caches the first table that it finds.
   */
  private static ReadTable defaultTableOf(Language language) {
    ThreadLocation<?> variable = KawaInternals.currentReadTable();
    Object outerTable = variable.setWithSave(null);
    Language outerLanguage = Language.setSaveCurrent(language);
    try {
      return ReadTable.getCurrent();
    } finally {
      Language.restoreCurrent(outerLanguage);
      variable.setRestore(outerTable);
    }
  }

  private static final class Open implements Installation {
    private final Router router;
    private final List<Object> parts = new ArrayList<>();

    Open(Router router) {
      this.router = router;
    }

    void cover(@Nullable Language language, ReadTable table) {
      need(ReadWatch.class, Patch::watchReads);
      need(table, () -> Patch.of(table));
      if (language != null) {
        need(language, () -> Patch.of(language));
      }
    }

    private void need(Object part, Supplier<Patch> patch) {
      parts.add(part);
      if (!PATCHES.containsKey(part)) {
        PATCHES.put(part, patch.get());
      }
    }

    @Override
    public void close() {
      remove(this);
    }
  }
}
