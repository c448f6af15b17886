package hashbang.reader.internal.kawa.install;

import gnu.expr.Compilation;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import hashbang.reader.internal.kawa.ports.Compilations;
import hashbang.reader.internal.kawa.ports.CurrentRead;
import hashbang.reader.internal.kawa.ports.LineMapping;
import hashbang.reader.internal.kawa.ports.MappedErrors;
import hashbang.reader.internal.kawa.ports.StrictPort;
import kawa.standard.SchemeCompilation;
import org.jspecify.annotations.Nullable;

/**
 * Detects each source just before Kawa reads it. Kawa opens scripts, includes and imports in three
 * different ways, with no hook for any. But it asks for the current read table before the first
 * character of every datum, so this class replaces the thread-local variable that holds that table.
 */
final class ReadWatch extends ThreadLocal<Object> {
  private final ThreadLocal<Object> previous;
  private final Patch patch;

  ReadWatch(ThreadLocal<Object> previous, Patch patch) {
    this.previous = previous;
    this.patch = patch;
  }

  @Override
  public @Nullable Object get() {
    Object table = previous.get();
    Compilation compilation = Compilation.getCurrent();
    if (compilation == null
        || !(compilation.lexer instanceof LispReader reader)
        || reader.getPort().readState != ' '
        // The readers of Kawa's template languages keep their own reference to the port.
        || reader.getClass() != LispReader.class
        || !patch.isInForce()) {
      return table;
    }
    boolean betweenForms = followsForm(reader.getPort());
    if (betweenForms) {
      StrictPort.giveTo(reader, compilation, Installations.router());
    }
    if (Compilations.anySourceMap() && LineMapping.isUnderMap(reader.getName())) {
      MappedErrors.start(reader);
    }
    return compilation.getClass() == SchemeCompilation.class
            && table instanceof ReadTable real
            && HashbangMacro.isIn(real)
        ? FormCatcher.orElse(real, new CurrentRead(reader, Installations.router()), betweenForms)
        : table;
  }

  @Override
  public void set(@Nullable Object table) {
    previous.set(table);
  }

  @Override
  public void remove() {
    previous.remove();
  }

  /**
   * Whether the port is between top-level forms. Kawa also asks for the table after a quote inside
   * a list, where the port must not be replaced.
   */
  private static boolean followsForm(InPort port) {
    char previous = port.pos == 0 ? ' ' : port.buffer[port.pos - 1];
    return previous <= ' ' || previous == ')' || port.eofSeen();
  }
}
