package hashbang.scanner.reuse;

import hashbang.scanner.comments.TagNames;
import hashbang.scanner.reuse.Annotation.Precedence;
import hashbang.scanner.reuse.Claims.Claim;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlVersion;

/** Reads a REUSE.toml. No other class names the TOML library, so it loads only for such a file. */
final class ReuseToml {
  private static final String ANNOTATIONS = "annotations";
  private static final String PRECEDENCE = "precedence";

  private final String source;
  private final List<String> lines;
  private final Slips slips;

  private ReuseToml(String source, String text, Slips slips) {
    this.slips = slips;
    this.source = source;
    this.lines = text.lines().toList();
  }

  /** The tables in {@code text}, in order. */
  static List<Annotation> parse(String source, String text, Slips slips)
      throws FaultyFileException {
    TomlParseResult toml;
    try {
      toml = Toml.parse(text, TomlVersion.V1_0_0);
    } catch (StackOverflowError e) {
      throw new FaultyFileException(1, 1, "its values are nested too deeply");
    }
    if (toml.hasErrors()) {
      TomlParseError error = toml.errors().get(0);
      throw fault(error.position(), "this is not valid TOML: " + error.getMessage());
    }
    if (!Long.valueOf(1).equals(toml.get("version"))) {
      throw fault(
          toml.inputPositionOf("version"), "REUSE.toml needs 'version = 1' before its first table");
    }
    return new ReuseToml(source, text, slips).annotations(toml);
  }

  private List<Annotation> annotations(TomlTable toml) throws FaultyFileException {
    checkKeys(toml, false);
    Object value = toml.get(ANNOTATIONS);
    if (value == null) {
      return List.of();
    }
    String wanted = "each annotation must be a table under [[annotations]], with two brackets";
    if (!(value instanceof TomlArray tables)) {
      throw fault(toml.inputPositionOf(ANNOTATIONS), wanted);
    }
    List<Annotation> annotations = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      if (!(tables.get(i) instanceof TomlTable table)) {
        throw fault(tables.inputPositionOf(i), wanted);
      }
      checkKeys(table, true);
      List<Glob> paths = new ArrayList<>();
      for (Claim path : strings(table, "path")) {
        slips.checkPath(path, "**");
        paths.add(Glob.ofToml(path.text()));
      }
      if (paths.isEmpty()) {
        throw fault(tables.inputPositionOf(i), "this table needs a 'path'");
      }
      Claims claims = new Claims(strings(table, TagNames.LICENCE), strings(table, TagNames.NOTICE));
      annotations.add(new Annotation(paths, precedence(table), claims));
    }
    return annotations;
  }

  private void checkKeys(TomlTable table, boolean isAnnotation) {
    for (String key : table.keySet()) {
      TomlPosition at = table.inputPositionOf(List.of(key));
      if (at != null) {
        slips.checkKey(new Claim(key, source, at.line(), at.column()), isAnnotation);
      }
    }
  }

  private static Precedence precedence(TomlTable table) throws FaultyFileException {
    Object value = table.get(PRECEDENCE);
    if (value == null) {
      return Precedence.CLOSEST;
    }
    for (Precedence precedence : Precedence.values()) {
      if (precedence.name().toLowerCase(Locale.ROOT).equals(value)) {
        return precedence;
      }
    }
    throw fault(
        table.inputPositionOf(PRECEDENCE),
        "'precedence' must be \"closest\", \"aggregate\" or \"override\"");
  }

  /** The value of {@code key}, which may be absent, a string or a list of strings. */
  private List<Claim> strings(TomlTable table, String key) throws FaultyFileException {
    Object value = table.get(key);
    if (value == null) {
      return List.of();
    } else if (!(value instanceof TomlArray array)) {
      return List.of(string(key, value, table.inputPositionOf(key)));
    } else {
      List<Claim> strings = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        strings.add(string(key, array.get(i), array.inputPositionOf(i)));
      }
      return strings;
    }
  }

  private Claim string(String key, Object value, @Nullable TomlPosition at)
      throws FaultyFileException {
    if (!(value instanceof String text) || at == null) {
      throw fault(at, "'" + key + "' must be a string or a list of strings");
    }
    // The library gives the place of the key or of the quote, and the text comes after it.
    String line = lines.get(at.line() - 1);
    int quote = line.indexOf(text + "\"", at.column() - 1);
    int start = quote >= 0 ? quote : line.indexOf(text + "'", at.column() - 1);
    return new Claim(text, source, at.line(), start >= 0 ? start + 1 : at.column());
  }

  private static FaultyFileException fault(@Nullable TomlPosition at, String message) {
    return at == null
        ? new FaultyFileException(1, 1, message)
        : new FaultyFileException(at.line(), at.column(), message);
  }
}
