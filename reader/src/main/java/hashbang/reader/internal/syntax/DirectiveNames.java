package hashbang.reader.internal.syntax;

import java.util.Optional;
import java.util.Set;

/** The names that may stand straight after a {@code #!}. */
public final class DirectiveNames {
  /** The most characters in a name. */
  public static final int LONGEST = 63;

  private static final String SIGNS = "!$%&*+-./<=>?@^_~";

  /** The names that Kawa itself reads. */
  public static final Set<String> KAWAS =
      Set.of(
          "abstract",
          "default",
          "eof",
          "fold-case",
          "if",
          "key",
          "native",
          "no-fold-case",
          "null",
          "optional",
          "rest",
          "undefined",
          "void");

  private DirectiveNames() {}

  public static boolean isKawas(String name) {
    return KAWAS.contains(name);
  }

  public static boolean isPart(int c) {
    return Character.isLetterOrDigit(c) || SIGNS.indexOf(c) >= 0;
  }

  /** Why no reader directive can have this name, if none can. */
  public static Optional<String> objection(String name) {
    if (isKawas(name)) {
      return Optional.of("it is Kawa's own");
    } else if (name.startsWith("/") || name.startsWith(".")) {
      return Optional.of("that is how a shebang starts");
    } else if (name.startsWith("---")) {
      return Optional.of("that is how frontmatter starts");
    } else if (name.isEmpty()
        || name.length() > LONGEST
        || !name.chars().allMatch(DirectiveNames::isPart)) {
      return Optional.of(
          "a name has 1 to " + LONGEST + " letters, digits or characters from " + SIGNS);
    }
    return Optional.empty();
  }
}
