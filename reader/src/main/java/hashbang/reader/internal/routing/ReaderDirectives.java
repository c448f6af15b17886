package hashbang.reader.internal.routing;

import gnu.text.SourceMessages;
import hashbang.reader.Diagnostic;
import hashbang.reader.ReaderDirective;
import hashbang.reader.internal.syntax.DirectiveNames;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Who has defined a {@code #!name}: the source that is being compiled, the running program, or the
 * configuration. That is also their order of precedence.
 */
public final class ReaderDirectives {
  private static final Map<String, ReaderDirective> OF_PROGRAM = new ConcurrentHashMap<>();
  private static final ThreadLocal<@Nullable Map<String, Early>> OF_SOURCE = new ThreadLocal<>();

  private ReaderDirectives() {}

  /** A source, its includes and the libraries that it imports all have one list of messages. */
  private record Early(SourceMessages source, ReaderDirective directive) {}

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
    Map<String, Early> early = OF_SOURCE.get();
    if (early != null) {
      early.remove(name); // It only stood in until the program ran.
    }
    if (directive == null) {
      OF_PROGRAM.remove(name);
    } else {
      OF_PROGRAM.put(checked(name), directive);
    }
  }

  public static void setInSource(String name, ReaderDirective directive, SourceMessages source) {
    Map<String, Early> early = OF_SOURCE.get();
    if (early == null) {
      early = new HashMap<>();
      OF_SOURCE.set(early);
    }
    early.put(name, new Early(source, directive));
  }

  static Optional<ReaderDirective> find(
      String name, @Nullable SourceMessages source, Map<String, ReaderDirective> configured) {
    Map<String, Early> all = OF_SOURCE.get();
    Early early = all == null ? null : all.get(name);
    return early != null && early.source().equals(source)
        ? Optional.of(early.directive())
        : Optional.ofNullable(OF_PROGRAM.getOrDefault(name, configured.get(name)));
  }
}
