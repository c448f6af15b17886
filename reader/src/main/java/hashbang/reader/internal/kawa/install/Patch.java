package hashbang.reader.internal.kawa.install;

import static java.util.Objects.requireNonNull;

import gnu.expr.Language;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.kawa.lispexpr.ReaderDispatch;
import hashbang.reader.internal.encoding.Encodings;
import hashbang.reader.internal.kawa.fields.KawaInternals;
import hashbang.reader.internal.kawa.fields.Slot;
import java.util.ArrayList;
import java.util.List;
import kawa.standard.SchemeCompilation;
import org.jspecify.annotations.Nullable;

/**
 * Hashbang's changes to one part of Kawa. Undoing restores only the values that nobody else has
 * replaced since. A replacement, such as one by a copy of Hashbang in another class loader, may
 * still call ours, so an undone patch delegates every call to what it replaced.
 */
final class Patch {
  private final List<Change<?>> changes = new ArrayList<>();
  private volatile boolean inForce = true;

  private Patch() {}

  /** Installs a {@link ReadWatch}, which Kawa then calls before it reads each datum. */
  static Patch watchReads() {
    Patch patch = new Patch();
    Slot<ThreadLocal<Object>> storage = KawaInternals.storageOf(KawaInternals.currentReadTable());
    patch.replace(storage, new ReadWatch(requireNonNull(storage.get()), patch));
    return patch;
  }

  /**
   * Gives a table the {@code #!} macro, and entries for the characters that a byte-order mark may
   * decode to.
   */
  static Patch of(ReadTable table) {
    Patch patch = new Patch();
    ReaderDispatch hash = (ReaderDispatch) table.lookup('#');
    patch.replace(new AfterHash(hash, '!'), new HashbangMacro(hash.lookup('!'), patch));
    for (char c : new char[] {Encodings.BYTE_ORDER_MARK, Encodings.REPLACEMENT, '\0'}) {
      patch.replace(new InTable(table, c), new ByteOrderMarkMacro(table.lookup(c), patch));
    }
    return patch;
  }

  /**
   * Makes a language create {@link DirectiveCompilation}s, if it now creates {@code
   * SchemeCompilation}s.
   */
  static Patch of(Language language) {
    Patch patch = new Patch();
    if (language.getCompilationClass().equals(SchemeCompilation.class.getName())) {
      patch.replace(
          KawaInternals.compilationConstructorOf(language), DirectiveCompilation.constructor());
    }
    return patch;
  }

  boolean isInForce() {
    return inForce;
  }

  void undo() {
    inForce = false;
    for (Change<?> change : changes) {
      change.undo();
    }
  }

  private <T> void replace(Slot<T> slot, T ours) {
    changes.add(new Change<>(slot, slot.get(), ours));
    slot.set(ours);
  }

  private record Change<T>(Slot<T> slot, @Nullable T before, T ours) {
    @SuppressWarnings("ReferenceEquality") // An equal but distinct value was set by other code.
    void undo() {
      if (slot.get() == ours) {
        slot.set(before);
      }
    }
  }

  private record AfterHash(ReaderDispatch hash, char key) implements Slot<ReadTableEntry> {
    @Override
    public @Nullable ReadTableEntry get() {
      return hash.lookup(key);
    }

    @Override
    public void set(@Nullable ReadTableEntry entry) {
      hash.set(key, entry);
    }
  }

  private record InTable(ReadTable table, char key) implements Slot<ReadTableEntry> {
    @Override
    public @Nullable ReadTableEntry get() {
      return (ReadTableEntry) table.lookup(key, null);
    }

    @Override
    public void set(@Nullable ReadTableEntry entry) {
      if (entry == null) {
        table.remove(key);
      } else {
        table.set(key, entry);
      }
    }
  }
}
