package hashbang.reader;

import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.kawa.lispexpr.ReaderDispatch;
import gnu.text.Lexer;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Hashbang's changes to one read table, which can be undone. */
final class TablePatch {
  /**
   * The characters that start nearly every source, rightly decoded or not, and every form that can
   * hold a directive.
   */
  private static final char[] FORM_STARTS = {
    '(', '[', '\'', '`', '"', ';', '\0', Encodings.BYTE_ORDER_MARK, Encodings.REPLACEMENT
  };

  private final ReadTable table;
  private final ReaderDispatch hash;
  private final ReadTableEntry kawasMacro;
  private final ReadTableEntry[] kawasEntries = new ReadTableEntry[FORM_STARTS.length];

  TablePatch(ReadTable table) {
    this.table = table;
    hash = (ReaderDispatch) table.lookup('#');
    kawasMacro = hash.lookup('!');
    hash.set('!', new HashbangMacro(kawasMacro));
    table.set('#', new WatchedDispatch(hash));
    for (int i = 0; i < FORM_STARTS.length; i++) {
      kawasEntries[i] = table.lookup(FORM_STARTS[i]);
      table.set(FORM_STARTS[i], new WatchedEntry(kawasEntries[i]));
    }
  }

  void undo() {
    hash.set('!', kawasMacro);
    table.set('#', hash);
    for (int i = 0; i < FORM_STARTS.length; i++) {
      table.set(FORM_STARTS[i], kawasEntries[i]);
    }
  }

  private static final class WatchedEntry extends ReadTableEntry {
    private final ReadTableEntry entry;
    private final int kind;

    WatchedEntry(ReadTableEntry entry) {
      this.entry = entry;
      this.kind = entry.getKind();
    }

    @Override
    public int getKind() {
      return kind;
    }

    @Override
    public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
      return TopLevel.outsideLists(in)
          ? TopLevel.read((LispReader) in, entry, ch, count, label)
          : entry.read(in, ch, count, label);
    }
  }

  /** The same for {@code #}, whose entry Kawa and its users cast to {@code ReaderDispatch}. */
  private static final class WatchedDispatch extends ReaderDispatch {
    private final ReaderDispatch hash;
    private final WatchedEntry watched;

    WatchedDispatch(ReaderDispatch hash) {
      super(hash.getKind() == ReadTable.NON_TERMINATING_MACRO);
      this.hash = hash;
      this.watched = new WatchedEntry(hash);
    }

    @Override
    public void set(int key, Object value) {
      hash.set(key, value);
    }

    @Override
    public @Nullable ReadTableEntry lookup(int key) {
      return hash.lookup(key);
    }

    @Override
    public @Nullable Object read(Lexer in, int ch, int count, int label) throws IOException {
      return watched.read(in, ch, count, label);
    }
  }
}
