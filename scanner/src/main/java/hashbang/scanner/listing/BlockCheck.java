package hashbang.scanner.listing;

import hashbang.directives.emacs.EmacsSettings;
import hashbang.reader.Directive;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds one {@code Local Variables:} block to Emacs's rules. The handler sees only trimmed texts
 * and keeps what it can, but Emacs goes by the lines as they stand, and drops a faulty block whole.
 */
final class BlockCheck {
  private static final int EMACS_TAIL = 3000;
  private static final Pattern OPENING =
      Pattern.compile("Local Variables:[ \t]*", Pattern.CASE_INSENSITIVE);

  private final Directive opening;
  private final List<String> lines;
  private final String prefix;
  private final String suffix;
  private int nextLine;
  private int firstBadLine;
  private int unfinishedSince;
  private boolean closed;

  /** Starts at a directive that {@link #opens} a block in the file of these {@code lines}. */
  BlockCheck(Directive opening, List<String> lines) {
    this.opening = opening;
    this.lines = lines;
    String line = lines.get(opening.line() - 1);
    Matcher words = OPENING.matcher(line);
    boolean found = words.find();
    prefix = found ? line.substring(0, words.start()) : line;
    suffix = found ? line.substring(words.end()) : "";
    nextLine = opening.line() + 1;
  }

  static boolean opens(Directive directive) {
    return OPENING.matcher(directive.text()).find();
  }

  Directive opening() {
    return opening;
  }

  /** Takes the next directive that has Emacs settings. Returns false if it is past the block. */
  boolean takes(Directive directive, EmacsSettings emacs) {
    if (closed || (emacs.settings().isEmpty() && unfinishedSince == 0 && opens(directive))) {
      return false;
    }
    if (directive.line() != nextLine) {
      reject(nextLine);
    }
    nextLine = directive.line() + (int) directive.text().lines().count();
    for (int line = directive.line(); line < nextLine; line++) {
      if (unframed(line).isEmpty()) {
        reject(line);
      }
    }
    closed = unframed(directive.line()).orElse("").strip().equalsIgnoreCase("End:");
    if (!emacs.settings().isEmpty()) {
      unfinishedSince = 0;
    } else if (!closed && unfinishedSince == 0) {
      unfinishedSince = directive.line();
    }
    return true;
  }

  /** Why Emacs won't take the block, once all its directives are in. */
  Optional<String> fault() {
    if (!closed) {
      return Optional.of(
          "Emacs ignores this block unless '%s' closes it, with only '%s' lines between"
              .formatted(framed("End:"), framed("name: value")));
    } else if (firstBadLine > 0) {
      String orText = prefix.contains(";") ? "" : ", or start all its lines with '#! ;'";
      return Optional.of(
          "Emacs rejects this block for line %d; give each line the form '%s'%s"
              .formatted(firstBadLine, framed("name: value"), orText));
    } else if (unfinishedSince > 0) {
      return Optional.of(
          "Emacs rejects this block, as the value on line %d is not complete at 'End:'; close it"
              .formatted(unfinishedSince));
    }
    return Optional.empty();
  }

  boolean isInLastPage() {
    int characters = 0;
    int allowed = EMACS_TAIL + prefix.codePointCount(0, prefix.length());
    for (int i = opening.line() - 1; i < lines.size() && characters <= allowed; i++) {
      if (i >= opening.line() && lines.get(i).startsWith("\f")) {
        return false;
      }
      characters += lines.get(i).codePointCount(0, lines.get(i).length()) + 1;
    }
    return characters <= allowed;
  }

  private void reject(int line) {
    firstBadLine = firstBadLine == 0 ? line : firstBadLine;
  }

  private Optional<String> unframed(int number) {
    String line = lines.get(number - 1);
    int end = line.length() - suffix.length();
    return end >= prefix.length() && line.startsWith(prefix) && line.endsWith(suffix)
        ? Optional.of(line.substring(prefix.length(), end))
        : Optional.empty();
  }

  private String framed(String text) {
    return prefix + text + (suffix.isEmpty() ? "" : " " + suffix);
  }
}
