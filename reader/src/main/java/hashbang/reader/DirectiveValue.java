package hashbang.reader;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a {@link DirectiveHandler} made of a directive. Implementations should be immutable. */
public interface DirectiveValue {
  /** The kind's name, such as {@code spdx}: its symbol in Scheme and its key in JSON. */
  String kind();

  /** The value as plain data, for Scheme handlers and for JSON. Names may repeat. */
  List<Field> fields();

  /**
   * The kind's standard action, which by default does nothing. It runs once for each directive that
   * is read, unless it was replaced. A scan never runs it.
   */
  default void act(Directive directive, Source source) {}

  /**
   * Whether the directive is also treated as one that nothing recognised, by default not. It then
   * goes on to the hooks, and a directive macro of its name is applied in place of the action. This
   * lets a handler recognise a name that programs may already use for something else.
   */
  default boolean reachesHooks(Directive directive) {
    return false;
  }

  /**
   * The encoding that this value names, by default none. It is asked for on lines 1 and 2 only.
   * Decoding counts as part of the standard action, so replacing the action turns it off.
   *
   * @throws java.nio.charset.UnsupportedCharsetException if the name is unknown
   */
  default Optional<Charset> encoding() {
    return Optional.empty();
  }

  /**
   * One named part of a value.
   *
   * @param name the part's name
   * @param value a string, an integer, a boolean, a list of those, or null for an absent part
   */
  record Field(String name, @Nullable Object value) {}
}
