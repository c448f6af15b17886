package hashbang.reader.internal.kawa.install;

import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import gnu.kawa.lispexpr.ReadTable;
import gnu.kawa.lispexpr.ReadTableEntry;
import gnu.text.SyntaxException;
import hashbang.reader.Directive;
import hashbang.reader.internal.text.Characters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reader that returns directives to its caller, and doesn't deliver them to actions and hooks.
 */
public final class CollectingReader extends LispReader {
  private final List<Directive> taken = new ArrayList<>();
  private final boolean takesNested;
  private int depth;

  private CollectingReader(InPort port, boolean takesNested) {
    super(port);
    this.takesNested = takesNested;
    setReturnMutablePairs(true);
  }

  public static List<Directive> readAll(InPort port) throws IOException {
    CollectingReader reader = new CollectingReader(port, true);
    // The end is detected on the port, because a datum such as #!eof also reads as the eof object.
    while (port.peek() != Characters.END) {
      reader.readChecked();
    }
    return List.copyOf(reader.taken);
  }

  public static @Nullable Object readOne(InPort port) throws IOException {
    return new CollectingReader(port, false).readChecked();
  }

  boolean take(Directive directive) {
    return (takesNested || depth == 1) && taken.add(directive);
  }

  /**
   * Counts the nesting depth, which shows whether a directive is at top level. Kawa reads every
   * token through this method.
   */
  @Override
  public @Nullable Object readValues(int ch, ReadTableEntry entry, ReadTable table, int label)
      throws IOException {
    depth++;
    try {
      Object value = super.readValues(ch, entry, table, label);
      return takesNested || taken.isEmpty() ? value : taken.get(0);
    } finally {
      depth--;
    }
  }

  /**
   * Skips Kawa's search for a postfix {@code [} or {@code :} after a directive, which would block
   * until the next line arrives.
   */
  @Override
  protected @Nullable Object handlePostfix(
      @Nullable Object value, ReadTable table, int line, int column) throws IOException {
    return value instanceof Directive ? value : super.handlePostfix(value, table, line, column);
  }

  private @Nullable Object readChecked() throws IOException {
    Object datum = readObject();
    if (seenErrors()) {
      throw new SyntaxException("syntax error in read:", getMessages());
    }
    return datum;
  }
}
