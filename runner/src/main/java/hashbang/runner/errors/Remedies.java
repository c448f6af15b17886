package hashbang.runner.errors;

import gnu.expr.BuiltinEnvironment;
import gnu.mapping.Environment;
import gnu.mapping.Location;
import gnu.mapping.LocationEnumeration;
import hashbang.reader.Spelling;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What may have been meant. Each remedy is text to append to a message, or the empty string. */
record Remedies(List<String> scripts) {
  private static final Pattern DEFINED = Pattern.compile("\\(define\\S*\\s+\\(*([^\\s()]+)");
  private static final Pattern WORD = Pattern.compile("[^\\s()'`,\"]+");
  private static final int MOST_FOLDERS = 2000;

  /** A name that {@code source} defines, or else one that is bound, or else one that it uses. */
  static String forName(String name, Optional<File> source) {
    String text = source.map(SourceFiles::textOf).orElse("");
    Predicate<String> isNear =
        other ->
            !other.equals(name)
                && (other.equalsIgnoreCase(name)
                    || (name.length() > 2 && Spelling.isNear(other, name)));
    return Stream.of(
            DEFINED.matcher(text).results().map(match -> match.group(1)),
            bound(isNear).stream(),
            usedTwice(text))
        .flatMap(names -> names)
        .filter(isNear)
        .findFirst()
        .map(other -> "; did you mean " + other + "?")
        .orElse("; define it, or import the library that has it");
  }

  private static Stream<String> usedTwice(String text) {
    Set<String> seen = new TreeSet<>();
    return WORD.matcher(text).results().map(MatchResult::group).filter(word -> !seen.add(word));
  }

  /** To ask whether a name of Kawa's is bound loads its library, so only the wanted are asked. */
  private static Set<String> bound(Predicate<String> isWanted) {
    Set<String> names = new TreeSet<>();
    for (Environment environment :
        List.of(Environment.getCurrent(), BuiltinEnvironment.getInstance())) {
      for (LocationEnumeration each = environment.enumerateAllLocations(); each.hasNext(); ) {
        Location<?> location = each.nextLocation();
        String name = location.getKeySymbol().getName();
        if (isWanted.test(name) && location.isBound()) {
          names.add(name);
        }
      }
    }
    return names;
  }

  /** For "unknown library (a b)", the {@code import-path:} that would find it near the script. */
  String forMessage(String message) {
    String library =
        message.substring(message.indexOf('(') + 1).replaceFirst("\\)$", "").replace(' ', '/');
    Path base =
        SourceFiles.folderOf(scripts.isEmpty() ? "" : scripts.get(0))
            .toPath()
            .toAbsolutePath()
            .normalize();
    return Stream.of(base, base.resolve("..").normalize())
        .flatMap(around -> rootOf(library, around, around.equals(base) ? 3 : 1).stream())
        .findFirst()
        .map(
            root ->
                root.equals(base)
                    ? "."
                    : base.relativize(root).toString().replace(File.separatorChar, '/'))
        .map(path -> "; to find it, start your script with: #! import-path: \"" + path + "\"")
        .orElse("; name its folder in import-path:, or its jar in dependencies: or class-path:");
  }

  private static Optional<Path> rootOf(String library, Path around, int depth) {
    try (Stream<Path> folders = Files.find(around, depth, (path, file) -> file.isDirectory())) {
      return folders
          .limit(MOST_FOLDERS)
          .filter(
              root ->
                  Stream.of(".sld", ".scm")
                      .anyMatch(end -> new File(root.toFile(), library + end).isFile()))
          .findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}
