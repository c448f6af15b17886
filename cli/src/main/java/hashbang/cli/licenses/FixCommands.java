package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Diagnostic;
import hashbang.scanner.licenses.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.ParseResult;

/** The commands that mend what a scan found, on the same files, ready to paste into a shell. */
final class FixCommands {
  private static final String SOME_LICENCE = "ID";
  private static final String SOME_NOTICE = "YEAR NAME";

  /** The options that decide which files are scanned, and what counts in them. */
  private static final List<String> KEPT_FLAGS = List.of("--reuse", "--accept-detected");

  private final ParseResult options;
  private final List<String> paths;

  FixCommands(ParseResult options, List<String> paths) {
    this.options = options;
    this.paths = paths;
  }

  /**
   * The command for {@code kind}, if there is one. Capitals stand for what the user must choose.
   *
   * @param affected the files that have each kind of problem
   */
  Optional<String> of(Problem.Kind kind, Map<Problem.Kind, Set<String>> affected) {
    if (paths.contains("-")) {
      return Optional.empty();
    }
    return switch (kind) {
      case ONLY_DETECTED, MISSING_TEXT -> Optional.of(fix(paths));
      case NO_LICENCE -> {
        // To name a file with unclear terms would give it the licence too.
        Set<String> unclear = affected.getOrDefault(Problem.Kind.UNCLEAR_TERMS, Set.of());
        List<String> safe = paths.stream().filter(path -> !isAmong(path, unclear)).toList();
        yield Optional.of(fix(safe, "--license", SOME_LICENCE));
      }
      case NO_NOTICE, NOTICE_REQUIRED -> Optional.of(fix(paths, "--copyright", SOME_NOTICE));
      default -> Optional.empty();
    };
  }

  /** Whether {@code expression} was pasted from the summary, and not filled in. */
  static boolean isBlankLicence(String expression) {
    return expression.equals(SOME_LICENCE) || expression.equals("LicenseRef-NAME");
  }

  /** The same for a notice, of which a half may have been filled in. */
  static boolean isBlankNotice(String text) {
    return text.equalsIgnoreCase(SOME_NOTICE) || text.matches(".*\\bYEAR\\b.*|(?:.*\\d\\W+)?NAME");
  }

  private static boolean isAmong(String argument, Set<String> shown) {
    String path = argument.replaceAll("/+", "/").replaceFirst("^(?:\\./)++", "");
    return shown.contains(path) || shown.contains(path + ".license");
  }

  private String fix(List<String> targets, String... more) {
    List<String> words = new ArrayList<>(List.of("hashbang", "licenses", "--fix"));
    words.addAll(List.of(more));
    KEPT_FLAGS.stream().filter(options::hasMatchedOption).forEach(words::add);
    for (String pattern : options.matchedOptionValue("--exclude", new String[0])) {
      words.addAll(
          pattern.startsWith("-")
              ? List.of("--exclude=" + pattern)
              : List.of("--exclude", pattern));
    }
    if (targets.stream().anyMatch(path -> path.startsWith("-"))) {
      words.add("--");
    }
    words.addAll(targets);
    return words.stream().map(FixCommands::quoted).collect(Collectors.joining(" "));
  }

  private static String quoted(String word) {
    if (word.matches("[\\w./:,+@-][\\w./:,+@=-]*")) {
      return word;
    } else if (Diagnostic.printable(word).equals(word)) {
      return "'" + word.replace("'", "'\\''") + "'";
    }
    // Only this form of quoting can spell what would steer a terminal.
    StringBuilder escaped = new StringBuilder("$'");
    for (byte b : word.getBytes(UTF_8)) {
      boolean isPlain = b >= ' ' && b < 0x7f && b != '\'' && b != '\\';
      escaped.append(isPlain ? String.valueOf((char) b) : String.format("\\%03o", b & 0xff));
    }
    return escaped.append('\'').toString();
  }
}
