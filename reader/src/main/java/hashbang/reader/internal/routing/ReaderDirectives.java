package hashbang.reader.internal.routing;

import gnu.text.SourceMessages;
import hashbang.reader.Diagnostic;
import hashbang.reader.ReaderDirective;
import hashbang.reader.Spelling;
import hashbang.reader.internal.syntax.DirectiveNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The definitions of {@code #!name}. In order of precedence, they come from the source that is
 * being compiled, from the running program, and from the configuration.
 */
public final class ReaderDirectives {
  private static final Map<String, ReaderDirective> OF_PROGRAM = new ConcurrentHashMap<>();
  private static final ThreadLocal<@Nullable Map<String, SourceDefinition>> OF_SOURCE =
      new ThreadLocal<>();

  private ReaderDirectives() {}

  /**
   * A definition made at compile time. Its source is identified by the message list, which a source
   * shares with its includes and the libraries that it imports.
   */
  private record SourceDefinition(SourceMessages source, ReaderDirective directive) {}

  /** Returns {@code name}, if a reader directive may have it. */
  public static String checked(String name) {
    Optional<String> objection = DirectiveNames.objection(name);
    if (objection.isPresent()) {
      throw new IllegalArgumentException(
          Diagnostic.printable("can't define #!" + name + ": " + objection.get()));
    }
    return name;
  }

  public static void set(String name, @Nullable ReaderDirective directive) {
    Map<String, SourceDefinition> early = OF_SOURCE.get();
    if (early != null) {
      early.remove(name); // A compile-time definition lasts only until the program runs.
    }
    if (directive == null) {
      OF_PROGRAM.remove(name);
    } else {
      OF_PROGRAM.put(checked(name), directive);
    }
  }

  public static void setInSource(String name, ReaderDirective directive, SourceMessages source) {
    Map<String, SourceDefinition> early = OF_SOURCE.get();
    if (early == null) {
      early = new HashMap<>();
      OF_SOURCE.set(early);
    }
    early.put(name, new SourceDefinition(source, directive));
  }

  /** A name that is defined somewhere, and of which {@code typed} may be a misspelling. */
  static Optional<String> nameLike(String typed, Map<String, ReaderDirective> configured) {
    Map<String, SourceDefinition> early = Objects.requireNonNullElse(OF_SOURCE.get(), Map.of());
    return Stream.of(DirectiveNames.KAWAS, early.keySet(), OF_PROGRAM.keySet(), configured.keySet())
        .flatMap(Set::stream)
        .filter(name -> !name.equals(typed))
        .filter(name -> name.equalsIgnoreCase(typed) || Spelling.isNear(name, typed))
        .sorted()
        .findFirst();
  }

  static Optional<ReaderDirective> find(
      String name, @Nullable SourceMessages source, Map<String, ReaderDirective> configured) {
    Map<String, SourceDefinition> all = OF_SOURCE.get();
    SourceDefinition early = all == null ? null : all.get(name);
    return early != null && early.source().equals(source)
        ? Optional.of(early.directive())
        : Optional.ofNullable(OF_PROGRAM.getOrDefault(name, configured.get(name)));
  }
}
