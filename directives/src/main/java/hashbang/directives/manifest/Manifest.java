package hashbang.directives.manifest;

import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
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
    IMPORT_PATH("load-path"),
    /** Maven coordinates of bills of materials, which give versions. */
    BOMS,
    /** Libraries to leave out, as {@code group:artifact}, where either may be {@code *}. */
    EXCLUSIONS("excludes"),
    /** Jars and folders of classes. */
    CLASS_PATH,
    /** Options for the JVM, each of which starts with {@code -}. */
    JAVA_OPTIONS("java-opts", "java-args", "jvm-options", "jvm-opts", "jvm-args"),
    /** The least Java version, in decimal digits. */
    JAVA("java-version", "jdk");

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

    /**
     * Whether every line with this key is a manifest line. With the other keys, programs may have
     * directives of their own, so a line counts only if its values fit, and reaches the hooks too.
     */
    boolean isReserved() {
      return this == DEPENDENCIES || this == REPOSITORIES || this == IMPORT_PATH;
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

  @Override
  public boolean reachesHooks(Directive directive) {
    return directive.frontmatter().isEmpty()
        && !entries.isEmpty()
        && !entries.get(0).key().isReserved();
  }

  /** The list of values for each of the first three keys, and for each other key that has any. */
  @Override
  public List<Field> fields() {
    return Stream.of(Key.values())
        .filter(key -> key.isReserved() || entries.stream().anyMatch(entry -> entry.key() == key))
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
