package hashbang.directives.manifest;

import hashbang.reader.Diagnostic;
import hashbang.reader.DirectiveValue;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * The manifest lines of one directive or frontmatter block.
 *
 * @param entries each word or string after a key, in order
 * @param problems what could not be read, or is missing; it is for whoever acts on the manifest or
 *     lists it to report
 */
public record Manifest(List<Entry> entries, List<Diagnostic> problems) implements DirectiveValue {
  /** Copies the lists. */
  public Manifest {
    entries = List.copyOf(entries);
    problems = List.copyOf(problems);
  }

  /** What a manifest line gives. */
  public enum Key {
    /** Maven coordinates. */
    DEPENDENCIES("deps", "depends", "requires"),
    /** URLs of Maven repositories. */
    REPOSITORIES("repos"),
    /** Folders for {@code import} and {@code include}. */
    IMPORT_PATH("load-path");

    /** What other tools call it, which draws a warning here. */
    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    final List<String> otherWords;

    Key(String... otherWords) {
      this.otherWords = List.of(otherWords);
    }

    /** The key as it is written, without the colon. */
    public String word() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /**
   * One value.
   *
   * @param key the key of its line
   * @param value the word or string
   * @param line its line, from 1
   * @param column the column of its key, from 1
   */
  public record Entry(Key key, String value, int line, int column) {}

  @Override
  public String kind() {
    return "manifest";
  }

  /** One field for each key, with the list of its values. */
  @Override
  public List<Field> fields() {
    return Stream.of(Key.values())
        .map(
            key ->
                new Field(
                    key.word(),
                    entries.stream()
                        .filter(entry -> entry.key() == key)
                        .map(Entry::value)
                        .toList()))
        .toList();
  }
}
