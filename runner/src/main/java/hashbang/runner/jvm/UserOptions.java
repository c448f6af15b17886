package hashbang.runner.jvm;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The options that the user gives the JVM, which Hashbang's own must leave in force.
 *
 * @param words the options, and after each that names a file of options, those of the file
 * @param files the files that they name
 */
public record UserOptions(List<String> words, List<File> files) {
  /** The variables from which a JVM takes options. */
  static final List<String> VARIABLES =
      List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS");

  private static final Pattern WORD_OR_COMMENT =
      Pattern.compile("#.*+|(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++");
  private static final Pattern FILE =
      Pattern.compile("(?s)(?:@(?!@)|-XX:VMOptionsFile=|-XX:(Flags)=)(.+)");

  /** The options in the text of the {@link #VARIABLES}, and then those of the command line. */
  public static UserOptions of(String variables, List<String> given) {
    List<String> words = new ArrayList<>();
    Set<File> files = new LinkedHashSet<>();
    addAll(split(variables, ""), words, files);
    addAll(given, words, files);
    return new UserOptions(List.copyOf(words), List.copyOf(files));
  }

  private static void addAll(List<String> options, List<String> words, Set<File> files) {
    for (String option : options) {
      words.add(option);
      Matcher named = FILE.matcher(option);
      File file = named.matches() ? new File(named.group(2)) : null;
      // A pipe can be read only once, and that is for the JVM to do.
      if (file != null && files.add(file) && file.isFile()) {
        try (InputStream in = new FileInputStream(file)) {
          String text = new String(in.readAllBytes(), JvmOptions.encoding());
          addAll(split(text, named.group(1) == null ? "" : "-XX:"), words, files);
        } catch (IOException e) {
          // The JVM will report it.
        }
      }
    }
  }

  private static List<String> split(String text, String prefix) {
    return WORD_OR_COMMENT
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .filter(word -> !word.startsWith("#"))
        .map(word -> prefix + word.replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
        .toList();
  }
}
