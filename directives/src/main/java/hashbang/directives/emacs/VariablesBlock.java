package hashbang.directives.emacs;

import hashbang.directives.editor.Setting;
import hashbang.reader.Directive;
import java.util.List;
import java.util.Optional;

/**
 * Follows one source's {@code Local Variables:} blocks, a directive at a time. As in Emacs, what
 * stands before and after those words must frame each later line, and is no part of a value.
 */
final class VariablesBlock {
  private static final String OPENING = "Local Variables:";

  /** Emacs looks no further back than this, so no value that it reads is longer. */
  private static final int LONGEST_VALUE = 3000;

  /** The line where the open block goes on, or 0. */
  private int nextLine;

  private String prefix = "";
  private String suffix = "";

  /** The lines so far of an entry whose value goes on. */
  private String unfinished = "";

  /**
   * Opens a block, if the directive is a first line. Only signs may frame it, or prose would do.
   */
  boolean open(Directive directive) {
    String text = directive.foreignText();
    int start = 0;
    while (start < text.length() && "; \t".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    if (!text.regionMatches(true, start, OPENING, 0, OPENING.length())) {
      return false;
    }
    String rest = text.substring(start + OPENING.length()).strip();
    if (rest.codePoints().anyMatch(c -> Character.isLetterOrDigit(c) || c == '\n')) {
      return false;
    }
    prefix = text.substring(0, start);
    suffix = rest;
    unfinished = "";
    nextLine = directive.line() + 1;
    return true;
  }

  /** Whether the directive is the open block's next line. Any other line ends the block. */
  boolean goesOnAt(Directive directive) {
    return nextLine == directive.line() && unframed(directive.foreignText()).isPresent();
  }

  /** Reads the block's next line. Returns the entry that it completes, or nothing if malformed. */
  Optional<List<Setting>> read(Directive directive) {
    String line = unframed(directive.foreignText()).orElseThrow();
    if (line.strip().equalsIgnoreCase("End:")) {
      nextLine = 0;
      return Optional.of(List.of());
    }
    nextLine += (int) directive.text().lines().skip(1).count() + 1;
    // A string that runs on takes in the next line's "#! ", which Emacs drops.
    String entry = unfinished.isEmpty() ? line.stripLeading() : unfinished + line;
    VariableReader reader = new VariableReader(entry.replace("\n#! ", "\n"));
    Optional<Setting> setting = reader.next(); // Emacs ignores whatever follows the value.
    boolean goesOn =
        reader.isUnfinished() && entry.codePointCount(0, entry.length()) < LONGEST_VALUE;
    unfinished = goesOn ? entry + "\n" : "";
    return goesOn ? Optional.of(List.of()) : setting.map(List::of);
  }

  private Optional<String> unframed(String text) {
    if (!text.endsWith(suffix)) {
      return Optional.empty();
    }
    String line = text.substring(0, text.length() - suffix.length());
    if (line.startsWith(prefix)) {
      return Optional.of(line.substring(prefix.length()));
    }
    // A directive's text is trimmed, so an empty line has lost the blanks of its prefix.
    return line.equals(prefix.stripTrailing()) ? Optional.of("") : Optional.empty();
  }
}
