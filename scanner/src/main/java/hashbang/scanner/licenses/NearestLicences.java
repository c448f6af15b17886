package hashbang.scanner.licenses;

import hashbang.scanner.detect.Detection;
import hashbang.scanner.detect.Detector;
import hashbang.scanner.walk.SchemeFiles;
import hashbang.scanner.walk.SourceFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the LICENSE or COPYING files that are nearest to a file, as a hint of its licence. */
public final class NearestLicences {
  private static final Pattern NAME =
      Pattern.compile("(?i)(?:(?:un)?licen[cs]e|copying)(?:[-._][\\w.-]*)?(?<!\\.license)");

  /** No licence is nearly this long. */
  static final int MOST_BYTES = 1 << 20;

  private final Map<Path, Optional<String>> byFolder = new HashMap<>();

  /** Names them and says what they state. The search goes up to the top of a git work tree. */
  public Optional<String> describe(SourceFile file) {
    if (file.root().isEmpty()) {
      return Optional.empty();
    }
    Path current = file.environment().folder().toAbsolutePath().normalize();
    Path folder = file.location().toAbsolutePath().normalize().getParent();
    return folder == null
        ? Optional.empty()
        : around(folder, path -> file.path().isAbsolute() ? path : current.relativize(path));
  }

  private Optional<String> around(Path folder, UnaryOperator<Path> shown) {
    Optional<String> found = byFolder.get(folder);
    if (found == null) {
      found = in(folder, shown);
      Path parent = folder.getParent();
      if (found.isEmpty() && parent != null && !Files.exists(folder.resolve(".git"))) {
        found = around(parent, shown);
      }
      byFolder.put(folder, found);
    }
    return found;
  }

  private static Optional<String> in(Path folder, UnaryOperator<Path> shown) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(path -> NAME.matcher(String.valueOf(path.getFileName())).matches())
          .filter(
              path -> Files.isRegularFile(path) && !SchemeFiles.hasSchemeExtension(path.toString()))
          .sorted()
          .map(path -> shown.apply(path) + " " + stated(path))
          .reduce((a, b) -> a + ", " + b);
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  private static String stated(Path file) {
    List<Detection> detected;
    try (InputStream in = Files.newInputStream(file)) {
      detected = Detector.inText(in.readNBytes(MOST_BYTES));
    } catch (IOException e) {
      return "can't be read";
    }
    return "states " + (detected.isEmpty() ? "no known licence" : Detection.describeAll(detected));
  }
}
