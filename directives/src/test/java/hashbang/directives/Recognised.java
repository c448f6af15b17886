package hashbang.directives;

import static java.nio.charset.StandardCharsets.UTF_8;

import hashbang.reader.DirectiveValue;
import hashbang.reader.Hashbang;
import hashbang.reader.Scan;
import java.util.List;
import java.util.stream.Collectors;

/** What the standard handlers make of a text, in a form that is easy to compare. */
final class Recognised {
  private static final Hashbang STANDARD = Hashbang.builder().build();

  private Recognised() {}

  static Scan scan(String text) {
    return STANDARD.scan("a.scm", text.getBytes(UTF_8), List.of());
  }

  static <V> List<V> ofType(Class<V> type, String text) {
    return scan(text).directives().stream()
        .flatMap(entry -> entry.values().stream())
        .filter(type::isInstance)
        .map(type::cast)
        .toList();
  }

  /** Each directive as {@code kind[name=value, …]}, or as {@code -} if it is not recognised. */
  static String of(String text) {
    return scan(text).directives().stream()
        .map(
            entry ->
                entry.values().isEmpty()
                    ? "-"
                    : entry.values().stream()
                        .map(Recognised::described)
                        .collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  private static String described(DirectiveValue value) {
    return value.kind()
        + value.fields().stream().map(field -> field.name() + "=" + field.value()).toList();
  }
}
