package hashbang.reader.internal.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import gnu.lists.LList;
import gnu.lists.Pair;
import gnu.mapping.Symbol;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.Spelling;
import hashbang.reader.internal.text.Position;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether a directive's first word misspells a directive macro's name, or starts a remark. */
public final class MacroSpelling {
  /**
   * The shortest name in which any typo is reported. In a shorter one, a changed letter often makes
   * another word.
   */
  private static final int SHORTEST_WITH_TYPO = 4;

  /**
   * The most macros that a scan compares with, which keeps its time linear. No hand-written file
   * has more.
   */
  private static final int MOST_MACROS = 200;

  private static final String DEFINITION = "(define-directive-syntax";
  private static final boolean[] DELIMITERS = ByteSearch.setOf(" \t\n\r\f()[]\";");

  private final String typed;
  private final String lowerCase;
  private final boolean mayBeRemark;

  private MacroSpelling(String typed, boolean mayBeRemark) {
    this.typed = typed;
    this.lowerCase = typed.toLowerCase(Locale.ROOT);
    this.mayBeRemark = mayBeRemark;
  }

  /**
   * Returns null if the directive is a remark, which is one with two or more plain words after its
   * first.
   */
  public static @Nullable MacroSpelling of(Symbol name, Object arguments) {
    int words = 0;
    for (Object argument : ((LList) arguments).toArray()) {
      words += argument instanceof Symbol word && !word.getName().endsWith(":") ? 1 : 0;
    }
    return words > 1 ? null : new MacroSpelling(name.getName(), words == 1);
  }

  /** Two swapped letters seldom make a word, so they count even where a remark is likely. */
  public boolean misspells(String macro) {
    String meant = macro.toLowerCase(Locale.ROOT);
    if (meant.equals(lowerCase)) {
      return !mayBeRemark;
    }
    return Spelling.isNear(meant, lowerCase)
        && ((!mayBeRemark && meant.length() >= SHORTEST_WITH_TYPO)
            || Arrays.equals(sorted(meant), sorted(lowerCase)));
  }

  public Diagnostic warning(Position position, String macro) {
    return position.warning(
        "'"
            + typed
            + "' is not a directive macro; did you mean '"
            + macro
            + "'? If this line is only a remark, start it with '#! ;'");
  }

  /** The warnings of a scan, which knows only the macros that {@code text} itself defines. */
  static List<Diagnostic> check(List<Directive> unrecognised, byte[] text) {
    Set<String> macros = definedIn(text);
    if (macros.isEmpty()) {
      return List.of();
    }
    List<Diagnostic> warnings = new ArrayList<>();
    for (Directive directive : unrecognised) {
      MacroSpelling spelling =
          directive.datums().orElse(null) instanceof Pair datums
                  && datums.getCar() instanceof Symbol name
                  && !macros.contains(name.getName())
              ? of(name, datums.getCdr())
              : null;
      for (String macro : macros) {
        if (spelling != null && spelling.misspells(macro)) {
          warnings.add(spelling.warning(Position.of(directive), macro));
          break;
        }
      }
    }
    return warnings;
  }

  private static Set<String> definedIn(byte[] text) {
    Set<String> names = new LinkedHashSet<>();
    int at = ByteSearch.find(text, 0, DEFINITION);
    while (at < text.length && names.size() < MOST_MACROS) {
      int start = ByteSearch.skipWhitespace(text, at + DEFINITION.length());
      int end = ByteSearch.find(text, start, DELIMITERS);
      if (start > at + DEFINITION.length() && end > start) {
        names.add(new String(text, start, end - start, UTF_8));
      }
      at = ByteSearch.find(text, end, DEFINITION);
    }
    return names;
  }

  private static char[] sorted(String word) {
    char[] letters = word.toCharArray();
    Arrays.sort(letters);
    return letters;
  }
}
