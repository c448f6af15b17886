package hashbang.scanner.listing;

import hashbang.directives.editor.EditorSettings;
import hashbang.directives.emacs.EmacsSettings;
import hashbang.directives.shebang.LinuxShebang;
import hashbang.directives.shebang.Shebang;
import hashbang.directives.vim.VimSettings;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Scan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of directives that are sound, but that their editor or the kernel will not see. */
final class MissedLines {
  private static final int VIM_MODELINES = 5;

  private final List<Diagnostic> warnings = new ArrayList<>();
  private final boolean marked;
  private final String text;
  private final List<String> lines;
  private boolean sawPropertyLine;
  private boolean sawBlock;
  private @Nullable BlockCheck block;

  private MissedLines(String decoded) {
    // Java's UTF-32 decoder drops the mark, which costs only the warning about it.
    marked = !decoded.isEmpty() && decoded.charAt(0) == 0xfeff;
    text = marked ? decoded.substring(1) : decoded;
    lines = text.lines().toList();
  }

  static List<Diagnostic> in(Scan scan, byte[] content) {
    if (scan.directives().stream()
        .flatMap(entry -> entry.values().stream())
        .noneMatch(value -> value instanceof Shebang || value instanceof EditorSettings)) {
      return List.of();
    }
    MissedLines missed = new MissedLines(new String(content, scan.charset()));
    for (Scan.Entry entry : scan.directives()) {
      for (DirectiveValue value : entry.values()) {
        missed.check(value, entry.directive());
      }
    }
    missed.endBlock();
    return missed.warnings;
  }

  private void check(DirectiveValue value, Directive directive) {
    if (value instanceof Shebang) {
      checkShebang(directive);
    } else if (value instanceof EmacsSettings emacs) {
      checkEmacs(emacs, directive);
    } else if (value instanceof VimSettings
        && directive.line() > VIM_MODELINES
        && directive.line() <= lines.size() - VIM_MODELINES) {
      warn(
          directive, "Vim reads modelines only in the first and last 5 lines; move this one there");
    }
  }

  private void checkShebang(Directive directive) {
    if (marked) {
      warn(
          directive,
          "the kernel won't see a shebang behind a byte-order mark; save the file as UTF-8 without one");
    }
    int lineFeed = text.indexOf('\n');
    for (String fault : LinuxShebang.faults(lineFeed < 0 ? text : text.substring(0, lineFeed))) {
      warn(directive, fault);
    }
  }

  private void checkEmacs(EmacsSettings emacs, Directive directive) {
    String own = directive.foreignText();
    if (block != null && block.takes(directive, emacs)) {
      return;
    }
    if (emacs.settings().isEmpty() && BlockCheck.opens(directive)) {
      endBlock();
      block = new BlockCheck(directive, lines);
      if (sawBlock || !block.isInLastPage()) {
        warn(
            directive,
            "Emacs reads one Local Variables block, in the last 3000 characters and after the last form feed; move this one to the end");
      } else {
        sawBlock = true;
      }
    } else if (!own.contains("-*-")) {
      if (directive.line() > 2) {
        warn(directive, "an encoding counts only on line 1 or 2; move it there");
      }
    } else {
      if (sawPropertyLine || directive.line() > (text.startsWith("#!") ? 2 : 1)) {
        warn(
            directive,
            "Emacs reads one -*- line, on line 1, or on line 2 if line 1 starts with #!; move this one there");
      }
      sawPropertyLine = true;
    }
  }

  private void endBlock() {
    if (block != null) {
      Directive opening = block.opening();
      block.fault().ifPresent(fault -> warn(opening, fault));
    }
  }

  private void warn(Directive directive, String message) {
    warnings.add(
        new Diagnostic(
            Severity.WARNING, directive.source(), directive.line(), directive.column(), message));
  }
}
