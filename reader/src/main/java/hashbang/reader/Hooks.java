package hashbang.reader;

import static java.util.Objects.requireNonNull;

import hashbang.reader.internal.routing.DynamicHooks;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hooks and actions that come and go while a program runs, on top of the installed {@link
 * Hashbang}. They are what {@code (srfi 220)} works with. All methods are thread-safe.
 *
 * <p>Hooks run in the order they were added, after the configuration's. For an action, the
 * innermost {@link #withAction} wins, then {@link #setAction}, then the configuration's.
 */
public final class Hooks {
  private Hooks() {}

  /** Adds a hook for all threads. */
  public static void add(Consumer<Directive> hook) {
    DynamicHooks.add(requireNonNull(hook));
  }

  /** Removes every hook from {@link #add} that equals {@code hook}. */
  public static void remove(Consumer<Directive> hook) {
    DynamicHooks.remove(hook);
  }

  /** Replaces the action of {@code kind} for all threads. Null takes the replacement away. */
  public static void setAction(
      String kind, @Nullable BiConsumer<DirectiveValue, Directive> action) {
    DynamicHooks.setAction(kind, action);
  }

  /** Calls {@code body} with one more hook, for this thread and those that it starts meanwhile. */
  public static <T> T withHook(Consumer<Directive> hook, Supplier<T> body) {
    return DynamicHooks.withHook(requireNonNull(hook), body);
  }

  /** Calls {@code body} with the action of {@code kind} replaced, in the same extent. */
  public static <T> T withAction(
      String kind, BiConsumer<DirectiveValue, Directive> action, Supplier<T> body) {
    return DynamicHooks.withAction(kind, requireNonNull(action), body);
  }
}
