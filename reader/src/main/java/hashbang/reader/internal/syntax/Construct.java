package hashbang.reader.internal.syntax;

import hashbang.reader.internal.text.Characters;
import java.io.IOException;

/** What a {@code #!} opens. */
public enum Construct {
  LINE_DIRECTIVE,
  FRONTMATTER,
  CODE_LITERAL,
  /** {@code #!optional}, {@code #!fold-case} and the rest, or a reader directive. */
  NAME;

  /** Looks at what follows the {@code #!}, without consuming it. */
  public static Construct at(Characters input, boolean opensSource) throws IOException {
    return switch (input.peek()) {
      case ' ', '\t', '\n', Characters.END -> LINE_DIRECTIVE;
      case '/', '.' -> opensSource ? LINE_DIRECTIVE : NAME;
      case '-' -> input.startsWith("---") ? FRONTMATTER : NAME;
      case '`' -> input.startsWith("```") ? CODE_LITERAL : NAME;
      default -> NAME;
    };
  }
}
