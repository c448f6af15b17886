package hashbang.cli;

import hashbang.reader.Spelling;
import hashbang.runner.classpath.ClassLoaders;
import hashbang.runner.classpath.ClassPaths;
import hashbang.runner.host.Machine;
import java.io.File;
import java.io.IOException;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A first argument that Kawa would take for a script, and fail to find. */
final class NoScript {
  /** What Kawa exits with when it can't read a script. */
  private static final int UNREADABLE = 255;

  private static final Map<String, List<String>> WORDS_FOR_COMMANDS =
      Map.of(
          "list", List.of("list"),
          "licenses", List.of("licenses", "licences", "license", "licence"),
          "--lock", List.of("lock"),
          "--tree", List.of("tree"),
          "--export", List.of("export"),
          "SCRIPT", List.of("run"),
          "help", List.of("help"),
          "version", List.of("version"));

  private NoScript() {}

  /** Whether a word that names no file is also nothing else that Kawa can run or obey. */
  static boolean is(String word) {
    // A setting, a URL, a path that Kawa expands, or the meta-argument.
    if (word.matches("(?s)~.*|.+[=:].*|\\\\")) {
      return false;
    }
    // The runner has yet to add the CLASSPATH.
    try (URLClassLoader classes =
        ClassLoaders.over(
            ClassLoader.getSystemClassLoader(), ClassPaths.ofUser(Machine.actual()))) {
      return classes.getResource(word.replace('.', '/') + ".class") == null;
    } catch (IOException leftToKawa) {
      return false;
    }
  }

  /** Says what may have been meant, and returns the exit status. */
  static int refuse(String word) {
    File file = new File(word);
    Optional<String> command = commandLike(word);
    String problem;
    if (command.isPresent()) {
      problem = "is no command or script; did you mean 'hashbang " + command.get() + "'?";
    } else if (file.isDirectory()) {
      problem = "is a folder, not a script";
    } else {
      problem =
          scriptLike(file)
              .map(script -> "does not exist; did you mean '" + script + "'?")
              .orElse("does not exist; see 'hashbang --help'");
    }
    Machine.actual().messages().say("'" + word + "' " + problem);
    return UNREADABLE;
  }

  static Optional<String> commandLike(String word) {
    String typed = word.toLowerCase(Locale.ROOT);
    return WORDS_FOR_COMMANDS.entrySet().stream()
        .filter(entry -> entry.getValue().stream().anyMatch(each -> Spelling.isNear(each, typed)))
        .map(Map.Entry::getKey)
        .sorted()
        .findFirst();
  }

  private static Optional<File> scriptLike(File missing) {
    String typed = missing.getName().toLowerCase(Locale.ROOT);
    String[] names = new File(missing.getParentFile(), ".").list();
    return Stream.of(names == null ? new String[0] : names)
        .filter(
            name -> {
              String lower = name.toLowerCase(Locale.ROOT);
              return Spelling.isNear(lower, typed) || lower.equals(typed + ".scm");
            })
        .map(name -> new File(missing.getParentFile(), name))
        .filter(File::isFile)
        .sorted()
        .findFirst();
  }
}
