package hashbang.directives.manifest;

import hashbang.directives.manifest.Manifest.Entry;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.Frontmatter;
import hashbang.reader.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises a {@link Manifest}: a directive that starts with a key, or plain frontmatter. */
public final class ManifestHandler implements DirectiveHandler {
  private static final List<Manifest.Key> KEYS = List.of(Manifest.Key.values());
  private static final String[] PREFIXES = new String[KEYS.size()];

  static {
    for (int i = 0; i < PREFIXES.length; i++) {
      PREFIXES[i] = KEYS.get(i).word() + ":";
    }
  }

  /** Makes the handler, which has no state. */
  public ManifestHandler() {}

  @Override
  public Optional<Manifest> recognise(Directive directive, Source source) {
    Optional<Frontmatter> block = directive.frontmatter();
    Manifest.Key key = block.isPresent() ? null : keyOf(directive.text());
    if (block.isPresent() ? block.get().info().isPresent() : key == null) {
      return Optional.empty();
    }
    Lines lines = new Lines(directive.source());
    if (block.isEmpty()) {
      lines.add(directive.foreignText(), directive.line(), directive.column());
    } else {
      int number = directive.line();
      for (String line : block.get().content().split("\n", -1)) {
        lines.add(line.strip(), ++number, 1 + line.length() - line.stripLeading().length());
      }
    }
    return key != null && !key.isReserved() && lines.entries.isEmpty()
        ? Optional.empty()
        : Optional.of(new Manifest(lines.entries, lines.problems));
  }

  @Override
  public Optional<String> nearMiss(Directive directive) {
    Manifest.Key key = keyOf(directive.foreignText());
    if (key != null) {
      String values = valuesOf(key, directive.foreignText());
      if (values.isEmpty()) {
        return Optional.of(noValues(key));
      }
      return ValueShapes.resemble(key, values) ? Optional.of(misfit(key)) : Optional.empty();
    }
    if (startsLikeCoordinates(directive.text())
        && ValueShapes.areFullCoordinates(directive.foreignText())) {
      return Optional.of("these coordinates have no key; did you mean 'dependencies:'?");
    }
    NearMiss miss = NearMiss.in(directive.foreignText());
    return miss != null && miss.isBeyondDoubt() ? Optional.of(miss.message()) : Optional.empty();
  }

  /** Spares most notes the loading of regular expressions. */
  private static boolean startsLikeCoordinates(String text) {
    int colon = text.indexOf(':');
    return text.lastIndexOf('.', colon) > 0 && text.lastIndexOf(' ', colon) < 0;
  }

  private static Manifest.@Nullable Key keyOf(String text) {
    for (int i = 0; i < PREFIXES.length; i++) {
      if (text.startsWith(PREFIXES[i])) {
        return KEYS.get(i);
      }
    }
    return null;
  }

  private static String valuesOf(Manifest.Key key, String line) {
    return line.substring(key.word().length() + 1).strip();
  }

  private static String noValues(Manifest.Key key) {
    return "'" + key.word() + ":' has no values; put them after it, on the same line";
  }

  private static String misfit(Manifest.Key key) {
    return "this line is ignored: '" + key.word() + ":' takes " + ValueShapes.describe(key);
  }

  private static final class Lines {
    private final String source;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Diagnostic> problems = new ArrayList<>();

    Lines(String source) {
      this.source = source;
    }

    void add(String text, int line, int column) {
      Manifest.Key key = keyOf(text);
      if (key == null) {
        if (!text.isEmpty() && !text.startsWith(";")) {
          NearMiss miss = NearMiss.in(text);
          warn(
              line,
              column,
              "this line is ignored: "
                  + (miss != null
                      ? miss.message()
                      : "a manifest has only "
                          + String.join(" ", PREFIXES)
                          + " lines; give other frontmatter an info word, as in #!---toml"));
        }
        return;
      }
      String values = valuesOf(key, text);
      Optional<List<String>> read = KeyValues.read(key, values);
      if (read.isPresent() && read.get().isEmpty()) {
        warn(line, column, noValues(key));
      } else if (read.isPresent() && (key.isReserved() || KeyValues.fit(key, read.get()))) {
        for (String value : read.get()) {
          entries.add(new Entry(key, value, line, column));
        }
        String last = read.get().get(read.get().size() - 1);
        if (!key.isReserved() && values.contains(last + ";")) {
          warn(
              line,
              column,
              "the ';' after '" + last + "' starts a comment; to keep it, use a string");
        }
      } else if (!key.isReserved()) {
        warn(line, column, misfit(key));
      } else {
        problems.add(
            new Diagnostic(
                Severity.ERROR,
                source,
                line,
                column,
                "can't read '"
                    + values
                    + "' after "
                    + key.word()
                    + ":; separate values with spaces, and put each that isn't a plain word in a string,"
                    + " as in \".\" or \"group:artifact:[1,2)\""));
      }
    }

    private void warn(int line, int column, String message) {
      problems.add(new Diagnostic(Severity.WARNING, source, line, column, message));
    }
  }
}
