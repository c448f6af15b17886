package hashbang.reader.internal.syntax;

import gnu.lists.LList;
import hashbang.reader.Diagnostic;
import hashbang.reader.internal.text.Characters;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import hashbang.reader.internal.text.Utf8Characters;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a line directive by the algorithm of SRFI 220. */
public final class LineDirective {
  private LineDirective() {}

  /** Reads what follows the {@code #!} at {@code start}, through the directive's line end. */
  public static RawDirective read(
      Characters input,
      Position start,
      boolean opensSource,
      boolean foldCase,
      Consumer<Diagnostic> warnings)
      throws IOException, Fault {
    StringBuilder text = new StringBuilder(64);
    input.readLine(text, Cursor.MAX_LENGTH + 1);
    if (opensSource && ShebangLine.startsWithPath(text)) {
      return ShebangLine.finish(input, start, text, foldCase);
    }
    Cursor cursor = new Cursor(start, text, input);
    DatumReader reader = new DatumReader(cursor, foldCase);
    LList datums = sixSteps(reader);
    if (cursor.onOriginalLine()) {
      input.read();
    }
    reader.warning().ifPresent(warnings);
    return RawDirective.line(start, text, reader.finish(datums));
  }

  /** The datums of a text that stands alone, or null on any fault. */
  public static @Nullable LList datumsOf(String text, boolean foldCase) {
    try {
      return read(
              Utf8Characters.of(" " + text), Position.startOf(""), false, foldCase, warning -> {})
          .datums();
    } catch (Fault | IOException e) {
      return null;
    }
  }

  private static LList sixSteps(DatumReader reader) throws IOException, Fault {
    List<Object> elements = new ArrayList<>(); // 1. Start with an empty list.
    while (true) {
      reader.skipWhitespaceAndComments(); // 2.
      if (reader.atEndOfOriginalLine()) { // 3.
        return LList.makeList(elements);
      }
      elements.add(reader.readDatum()); // 4.
      if (reader.atEndOfOriginalLine()) { // 5.
        return LList.makeList(elements);
      }
    } // 6. Go to step 2.
  }
}
