package hashbang.directives.origin;

import gnu.lists.LList;
import gnu.mapping.Symbol;
import gnu.math.IntNum;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import java.util.Optional;

/** Recognises an {@link Origin}. Any other directive that starts with {@code line:} is prose. */
public final class OriginHandler implements DirectiveHandler {
  /** Makes the handler, which has no state. */
  public OriginHandler() {}

  @Override
  public Optional<Origin> recognise(Directive directive, Source source) {
    if (!directive.text().startsWith("line:")) {
      return Optional.empty();
    }
    Object[] datums = directive.datums().orElse(LList.Empty).toArray();
    String file = datums.length == 3 && datums[2] instanceof String name ? name : null;
    if (datums.length != (file == null ? 2 : 3)
        || !Symbol.valueOf("line:").equals(datums[0])
        || !(datums[1] instanceof IntNum line)) {
      return Optional.empty();
    }
    if (!line.inRange(1, Source.MAX_LINE)) {
      source.warn(directive, 0, "a line number must be from 1 to 1,048,575, so this maps nothing");
      return Optional.empty();
    }
    // Kawa prints the name as it is, in every later message.
    if (file != null && (file.isEmpty() || !Diagnostic.printable(file).equals(file))) {
      source.warn(
          directive,
          0,
          "the file name is empty or holds a control character, so this maps nothing; write a backslash as \\\\");
      return Optional.empty();
    }
    return Optional.of(new Origin(line.intValue(), Optional.ofNullable(file)));
  }
}
