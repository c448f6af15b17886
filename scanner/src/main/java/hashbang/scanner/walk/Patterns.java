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
      return plus(folder, List.of(GitFiles.read(file).replace("\r\n", "\n").split("\n", -1)));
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
      String pattern = withoutTrailingSpaces(line);
      if (!pattern.isEmpty() && !pattern.startsWith("#")) {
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

  /** Whether the last pattern that fits {@code path} itself, and not a folder above, excludes it. */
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

  /** A space after a backslash stays. */
  private static String withoutTrailingSpaces(String line) {
    int end = 0;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) != ' ') {
        i += line.charAt(i) == '\\' ? 1 : 0;
        end = Math.min(i + 1, line.length());
      }
    }
    return line.substring(0, end);
  }
}
