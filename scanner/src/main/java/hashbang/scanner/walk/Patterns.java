package hashbang.scanner.walk;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eclipse.jgit.ignore.FastIgnoreRule;
import org.jspecify.annotations.Nullable;

/**
 * Lists of gitignore patterns, each of which overrides those before it. Patterns and paths are
 * {@link GitPaths}. JGit is not loaded until there is a pattern.
 */
final class Patterns {
  private static final int MAX_STARS = 4;

  private final @Nullable Patterns before;
  private final int folderLength;
  private final List<FastIgnoreRule> rules;
  private final boolean ignoreCase;

  private Patterns(
      @Nullable Patterns before, int folderLength, List<FastIgnoreRule> rules, boolean ignoreCase) {
    this.before = before;
    this.folderLength = folderLength;
    this.rules = rules;
    this.ignoreCase = ignoreCase;
  }

  static Patterns none(boolean ignoreCase) {
    return new Patterns(null, 0, List.of(), ignoreCase);
  }

  /** Adds the patterns in a file, or warns that it can't be read. */
  Patterns plus(String folder, Path file, Consumer<String> notes) {
    try {
      String[] lines = GitFiles.read(file).replace("\r\n", "\n").split("\n", -1);
      for (int i = 0; i < lines.length; i++) {
        if (!lines[i].startsWith("#") && hasTooManyStars(respell(lines[i]))) {
          String problem = "this pattern doesn't apply: it has more than 4 * in a name, or 4 **";
          notes.accept("warning - " + file + ":" + (i + 1) + ": " + problem);
          lines[i] = "";
        }
      }
      return plus(folder, List.of(lines));
    } catch (IOException e) {
      notes.accept(
          "warning - can't read " + file + ", so its patterns don't apply: " + Causes.of(e));
      return this;
    }
  }

  /** Adds patterns for what is below {@code folder}, which is empty or ends in a slash. */
  Patterns plus(String folder, List<String> lines) {
    List<FastIgnoreRule> added = new ArrayList<>();
    for (String line : lines) {
      String pattern = line.startsWith("#") ? "" : respell(line);
      if (!pattern.isEmpty()) {
        FastIgnoreRule rule = new FastIgnoreRule(ignoreCase ? GitPaths.foldCase(pattern) : pattern);
        if (!rule.isEmpty()) {
          added.add(rule);
        }
      }
    }
    return added.isEmpty() ? this : new Patterns(this, folder.length(), added, ignoreCase);
  }

  boolean isEmpty() {
    return rules.isEmpty();
  }

  /**
   * Whether the last pattern that fits {@code path} itself, and not a folder above, excludes it.
   */
  boolean exclude(String path, boolean isFolder) {
    String compared = ignoreCase ? GitPaths.foldCase(path) : path;
    for (Patterns list = this; list != null; list = list.before) {
      String relative = compared.substring(list.folderLength);
      for (int i = list.rules.size() - 1; i >= 0; i--) {
        if (list.rules.get(i).isMatch(relative, isFolder, true)) {
          return list.rules.get(i).getResult();
        }
      }
    }
    return false;
  }

  /**
   * Respells a pattern so that JGit reads it as git does. They differ over escapes, spaces at the
   * end, doubled slashes and long runs of stars. The result is empty if nothing can fit.
   */
  private static String respell(String line) {
    StringBuilder pattern = new StringBuilder();
    int end = 0;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c == '[') {
        int close = closingBracket(line, i);
        if (close < 0) {
          return "";
        }
        pattern.append(line, i, close + 1);
        i = close;
      } else if (c == '\\') {
        if (++i == line.length()) {
          return "";
        }
        pattern.append(literal(line.charAt(i)));
      } else if (!line.startsWith("***", i)) {
        pattern.append(c <= ' ' ? literal(c) : String.valueOf(c));
      }
      end = c == ' ' ? end : pattern.length();
    }
    return pattern.indexOf("//") >= 0 ? "" : pattern.substring(0, end);
  }

  /** JGit backtracks, so each star multiplies the time that a match can take. */
  private static boolean hasTooManyStars(String pattern) {
    int deep = 0;
    for (String name : pattern.split("/", -1)) {
      deep += name.equals("**") ? 1 : 0;
      if (deep > MAX_STARS || name.length() - name.replace("*", "").length() > MAX_STARS) {
        return true;
      }
    }
    return false;
  }

  private static String literal(char c) {
    if (c == '[' || c == '\\' || c == '!' || c == '#') {
      return "\\" + c;
    }
    return c <= ' ' || c == '*' || c == '?' ? "[" + c + "]" : String.valueOf(c);
  }

  /** A bracket that comes first in a set does not close it, nor does that of a [:class:]. */
  private static int closingBracket(String line, int open) {
    int first = open + (line.startsWith("[!", open) || line.startsWith("[^", open) ? 2 : 1);
    for (int i = first; i < line.length(); i++) {
      if (line.charAt(i) == '\\') {
        i++;
      } else if (line.charAt(i) == ']' && i > first) {
        return i;
      } else if (line.startsWith("[:", i) && line.indexOf(":]", i + 2) >= 0) {
        i = line.indexOf(":]", i + 2) + 1;
      }
    }
    return -1;
  }
}
