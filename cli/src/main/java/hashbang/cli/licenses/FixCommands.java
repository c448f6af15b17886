package hashbang.cli.licenses;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.Diagnostic;
import hashbang.scanner.licenses.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.ParseResult;

/** The commands that mend what a scan found, on the same files, ready to paste into a shell. */
final class FixCommands {
  /** The options that decide which files are scanned, and what counts in them. */
  private static final List<String> KEPT_FLAGS = List.of("--reuse", "--accept-detected");

  private final ParseResult options;
  private final List<String> paths;

  FixCommands(ParseResult options, List<String> paths) {
    this.options = options;
    this.paths = paths;
  }

  /** The command for {@code kind}, if there is one. Capitals stand for what the user must choose. */
  Optional<String> of(Problem.Kind kind) {
    if (paths.contains("-")) {
      return Optional.empty();
    }
    return switch (kind) {
      case ONLY_DETECTED -> Optional.of(fix());
      case NO_LICENCE -> Optional.of(fix("--license", "ID"));
      case NO_NOTICE -> Optional.of(fix("--copyright", "YEAR NAME"));
      default -> Optional.empty();
    };
  }

  private String fix(String... more) {
    List<String> words = new ArrayList<>(List.of("hashbang", "licenses", "--fix"));
    words.addAll(List.of(more));
    KEPT_FLAGS.stream().filter(options::hasMatchedOption).forEach(words::add);
    for (String pattern : options.matchedOptionValue("--exclude", new String[0])) {
      words.addAll(
          pattern.startsWith("-")
              ? List.of("--exclude=" + pattern)
              : List.of("--exclude", pattern));
    }
    if (paths.stream().anyMatch(path -> path.startsWith("-"))) {
      words.add("--");
    }
    words.addAll(paths);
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
