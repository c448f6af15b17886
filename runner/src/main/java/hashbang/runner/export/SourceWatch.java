package hashbang.runner.export;

import gnu.expr.Compilation;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.text.Lexer;
import gnu.text.SyntaxException;
import java.io.IOException;
import java.util.Set;

/** Notes each source that the compiler reads a list from. Kawa keeps no record of includes. */
final class SourceWatch extends ReadTableEntry {
  private final ReadTableEntry lists;
  private final Set<String> names;

  private SourceWatch(ReadTableEntry lists, Set<String> names) {
    this.lists = lists;
    this.names = names;
  }

  /** From now on, adds to {@code names}. */
  static void start(Set<String> names) {
    ReadTable table = ReadTable.getCurrent();
    table.set('(', new SourceWatch(table.lookup('('), names));
  }

  @Override
  public int getKind() {
    return lists.getKind();
  }

  @Override
  public Object read(Lexer in, int ch, int count) throws IOException, SyntaxException {
    return read(in, ch, count, -1);
  }

  @Override
  public Object read(Lexer in, int ch, int count, int sharingIndex)
      throws IOException, SyntaxException {
    Compilation compilation = Compilation.getCurrent();
    if (compilation != null && in.equals(compilation.lexer) && in.getName() != null) {
      names.add(in.getName());
    }
    return lists.read(in, ch, count, sharingIndex);
  }
}
