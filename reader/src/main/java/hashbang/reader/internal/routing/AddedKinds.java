package hashbang.reader.internal.routing;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The kinds of directive that a running program has added, in the order they were added. */
public final class AddedKinds {
  private static volatile List<Kind> kinds = List.of();

  private AddedKinds() {}

  public static synchronized void set(String name, @Nullable DirectiveHandler handler) {
    List<Kind> changed = new ArrayList<>(kinds);
    changed.removeIf(kind -> kind.name().equals(name));
    if (handler != null) {
      changed.add(new Kind(name, handler, new ThreadLocal<>()));
    }
    kinds = List.copyOf(changed);
  }

  static List<Kind> all() {
    return kinds;
  }

  /**
   * One kind.
   *
   * @param askedAbout the directive that the handler is looking at in this thread
   */
  record Kind(String name, DirectiveHandler handler, ThreadLocal<@Nullable Directive> askedAbout) {
    /**
     * Asks the handler about a directive. The handler may itself ask for the directive's values,
     * and is skipped in that nested call, which would otherwise never end.
     */
    Optional<? extends DirectiveValue> ask(Directive directive, Source source) {
      Directive outer = askedAbout.get();
      if (directive.equals(outer)) {
        return Optional.empty();
      }
      askedAbout.set(directive);
      try {
        return handler.recognise(directive, source);
      } finally {
        askedAbout.set(outer);
      }
    }
  }
}
