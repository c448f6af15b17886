package hashbang.directives.shebang;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Source;
import java.util.Optional;

/** Recognises a {@link Shebang}. */
public final class ShebangHandler implements DirectiveHandler {
  /** Makes the handler, which has no state. */
  public ShebangHandler() {}

  @Override
  public Optional<Shebang> recognise(Directive directive, Source source) {
    if (!directive.isShebang()) {
      return Optional.empty();
    }
    // The kernel knows nothing of Kawa's continuation lines.
    String line = directive.foreignText();
    int lineEnd = line.indexOf('\n');
    line = lineEnd < 0 ? line : line.substring(0, lineEnd);
    int end = 0;
    while (end < line.length() && line.charAt(end) != ' ' && line.charAt(end) != '\t') {
      end++;
    }
    String interpreter = line.substring(0, end);
    String argument = line.substring(end).strip();
    String program =
        fileName(interpreter).equals("env")
            ? fileName(EnvArguments.command(argument))
            : fileName(interpreter);
    return Optional.of(new Shebang(interpreter, nonEmpty(argument), nonEmpty(program)));
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  private static Optional<String> nonEmpty(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }
}
