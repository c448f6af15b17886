package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.expr.Compilation;
import hashbang.reader.internal.routing.AddedKinds;
import hashbang.reader.internal.routing.DynamicHooks;
import hashbang.reader.internal.routing.ReaderDirectives;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hooks, actions, kinds and reader directives that come and go while a program runs, on top of the
 * installed {@link Hashbang}. They are what {@code (srfi 220)} works with. All methods are
 * thread-safe.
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

  /**
   * Adds a kind of directive for all threads, in place of any that was added under that name. Null
   * takes it away. Its handler is asked after the configuration's, by every read and every scan.
   */
  public static void setKind(String kind, @Nullable DirectiveHandler handler) {
    AddedKinds.set(requireNonNull(kind), handler);
  }

  /**
   * Defines {@code #!name} for all threads, ahead of the configuration's definition. Null takes
   * this one away.
   *
   * @throws IllegalArgumentException if the name is Kawa's own, or could not be read as a name
   */
  public static void setReaderDirective(String name, @Nullable ReaderDirective directive) {
    ReaderDirectives.set(name, directive);
  }

  /**
   * For macros: defines {@code #!name} for the rest of the source that is being compiled, and for
   * what that includes and imports, until this thread calls {@link #setReaderDirective} for it. If
   * all of the source has been read, it does nothing.
   *
   * @throws IllegalArgumentException if the name is Kawa's own, or could not be read as a name
   */
  public static void setReaderDirectiveInSource(String name, ReaderDirective directive) {
    Compilation current = requireNonNull(Compilation.getCurrent(), "no source is being compiled");
    ReaderDirectives.checked(name);
    // Kawa expands what is not at top level once it has read the source.
    if (current.getState() < Compilation.BODY_PARSED) {
      ReaderDirectives.setInSource(name, requireNonNull(directive), current.getMessages());
    }
  }

  /** Calls {@code body} with one more hook, for this thread and those that it starts meanwhile. */
  public static <T> T withHook(Consumer<Directive> hook, Supplier<T> body) {
    return DynamicHooks.withHook(requireNonNull(hook), body);
  }

  /**
   * Calls {@code body} with the action of {@code kind} replaced, for this thread and those that it
   * starts meanwhile.
   */
  public static <T> T withAction(
      String kind, BiConsumer<DirectiveValue, Directive> action, Supplier<T> body) {
    return DynamicHooks.withAction(kind, requireNonNull(action), body);
  }
}
