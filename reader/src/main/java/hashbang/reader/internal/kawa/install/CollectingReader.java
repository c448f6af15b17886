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

/** A reader that takes directives for its caller, instead of having them delivered. */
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
    // A datum can be the eof object too, so the port is asked.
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

  /** Kawa reads each token through this, so it tells the top level from the inside of a form. */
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

  /** After a directive, looking for a {@code [} or {@code :} would wait for the next line. */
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
