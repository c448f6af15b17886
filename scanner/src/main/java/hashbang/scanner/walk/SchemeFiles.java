package hashbang.scanner.walk;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.directives.shebang.Shebang;
import hashbang.directives.shebang.ShebangHandler;
import hashbang.reader.Hashbang;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files in a folder are Scheme. */
public final class SchemeFiles {
  private static final Set<String> EXTENSIONS =
      Set.of("scm", "sld", "sls", "sps", "ss", "sch", "rkt");
  private static final Set<String> PROGRAMS =
      Set.of(
          "hashbang",
          "kawa",
          "guile",
          "gosh",
          "chibi",
          "csi",
          "csc",
          "chicken",
          "racket",
          "mzscheme",
          "gsi",
          "gxi",
          "chez",
          "petite",
          "scsh",
          "bigloo",
          "stklos",
          "sash",
          "sagittarius",
          "ikarus",
          "larceny",
          "mosh",
          "nmosh",
          "ypsilon",
          "icyc",
          "loko",
          "vicare",
          "scm",
          "biwas",
          "lips");

  /** This is room for a shebang, and for the options of nix-shell below it. */
  private static final int START_LENGTH = 2048;

  private static final Pattern NIX_INTERPRETER =
      Pattern.compile("(?m)^#!\\s*nix-shell\\b.*\\s-i\\s+[\"']?(?:\\S*/)?([\\w.-]+)");

  private SchemeFiles() {}

  static boolean isScheme(Path file) {
    return hasSchemeExtension(String.valueOf(file.getFileName())) || hasSchemeShebang(file);
  }

  public static boolean hasSchemeExtension(String name) {
    int dot = name.lastIndexOf('.');
    return dot >= 0 && EXTENSIONS.contains(name.substring(dot + 1).toLowerCase(Locale.ROOT));
  }

  private static boolean hasSchemeShebang(Path file) {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(START_LENGTH);
    } catch (IOException e) {
      return false; // Nothing says that it is Scheme.
    }
    // A byte-order mark may come first, and UTF-16 pads with zeros.
    if (!new String(start, 0, Math.min(start.length, 12), ISO_8859_1)
        .replace("\0", "")
        .contains("#!")) {
      return false;
    }
    // Only line 1 is read, so that the start of a Guile block counts too.
    Hashbang reader = Hashbang.builder().withoutServices().handler(new ShebangHandler()).build();
    String text = new String(start, reader.scan("", start, List.of()).charset());
    byte[] firstLine = text.lines().findFirst().orElse("").getBytes(UTF_8);
    return reader.scan("", firstLine, List.of()).directives().stream()
        .flatMap(entry -> entry.values().stream())
        .flatMap(
            value -> value instanceof Shebang shebang ? shebang.program().stream() : Stream.empty())
        .map(program -> program.endsWith("nix-shell") ? interpreterOfNix(text) : program)
        .anyMatch(SchemeFiles::runsScheme);
  }

  /** Later lines give nix-shell its options, of which the last {@code -i} names the interpreter. */
  private static String interpreterOfNix(String text) {
    return NIX_INTERPRETER
        .matcher(text)
        .results()
        .reduce((a, b) -> b)
        .map(last -> last.group(1))
        .orElse("");
  }

  /** The program's name may have a version after it, as in guile-3.0 and gsi-script. */
  private static boolean runsScheme(String program) {
    String name = program.toLowerCase(Locale.ROOT);
    return name.contains("scheme") || PROGRAMS.contains(name.split("[^a-z]", 2)[0]);
  }
}
