package hashbang.scanner.reuse;

import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.scanner.comments.TagNames;
import hashbang.scanner.reuse.Claims.Claim;
import hashbang.scanner.words.Typos;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Warns of what REUSE allows in the annotations for {@code folder}, but can't have been meant. */
record Slips(Path folder, Consumer<Diagnostic> warnings) {
  private static final List<String> IN_TABLE =
      List.of("path", "precedence", TagNames.LICENCE, TagNames.NOTICE);

  /** Checks a key of a REUSE.toml, which is in an annotation or else at the top. */
  void checkKey(Claim key, boolean isInTable) {
    String written = key.text();
    String lower = written.toLowerCase(Locale.ROOT);
    Optional<String> meant =
        Stream.of("annotations", "path", "precedence")
            .filter(name -> Typos.isTypo(name, lower))
            .findFirst()
            .or(() -> TagNames.meantBy(written));
    if (meant.isEmpty()) {
      return;
    }
    boolean belongsInTable = IN_TABLE.contains(meant.get());
    if (belongsInTable == isInTable && !written.equals(meant.get())) {
      warn(key, "'" + written + "' is an unknown key, and ignored; write '" + meant.get() + "'");
    } else if (belongsInTable && !isInTable) {
      warn(key, "'" + written + "' is ignored here; put it under [[annotations]]");
    }
  }

  /** Checks a pattern, in whose format {@code everything} matches across folders. */
  void checkPath(Claim pattern, String everything) {
    String written = pattern.text();
    List<String> names = Arrays.asList(written.split("/", -1));
    String plain =
        names.stream()
            .filter(name -> !name.isEmpty() && !name.equals("."))
            .collect(Collectors.joining("/"));
    // In REUSE.toml, two stars take in the slash after them.
    boolean endsInSlash = written.endsWith("/") && !plain.endsWith("**");
    String meant =
        plain.isEmpty()
            ? everything
            : endsInSlash || isFolder(plain) ? plain + "/" + everything : plain;
    if (names.contains("..")) {
      warn(pattern, "'" + written + "' matches no file, since a path can't hold '..'");
    } else if (!written.equals(meant) && !written.equals(meant + "/")) {
      warn(pattern, "'" + written + "' matches no file; write '" + meant + "'");
    }
  }

  private boolean isFolder(String path) {
    try {
      return Files.isDirectory(folder.resolve(path));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private void warn(Claim at, String message) {
    warnings.accept(new Diagnostic(Severity.WARNING, at.source(), at.line(), at.column(), message));
  }
}
