package hashbang.reader.internal.routing;

import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The hooks and actions that a running program has added: for all threads, or for one call. */
public final class DynamicHooks {
  private static final AtomicLong CLOCK = new AtomicLong();
  private static final List<Hook> SHARED_HOOKS = new CopyOnWriteArrayList<>();
  private static final Map<String, BiConsumer<DirectiveValue, Directive>> SHARED_ACTIONS =
      new ConcurrentHashMap<>();
  private static final ThreadLocal<Extent> EXTENT =
      new InheritableThreadLocal<>() {
        @Override
        protected Extent initialValue() {
          return new Extent(List.of(), Map.of());
        }
      };

  private DynamicHooks() {}

  public static void add(Consumer<Directive> hook) {
    SHARED_HOOKS.add(new Hook(hook, CLOCK.incrementAndGet()));
  }

  public static void remove(Consumer<Directive> hook) {
    SHARED_HOOKS.removeIf(added -> added.body().equals(hook));
  }

  public static void setAction(
      String kind, @Nullable BiConsumer<DirectiveValue, Directive> action) {
    if (action == null) {
      SHARED_ACTIONS.remove(kind);
    } else {
      SHARED_ACTIONS.put(kind, action);
    }
  }

  public static <T> T withHook(Consumer<Directive> hook, Supplier<T> body) {
    Extent outer = EXTENT.get();
    List<Hook> hooks = new ArrayList<>(outer.hooks());
    hooks.add(new Hook(hook, CLOCK.incrementAndGet()));
    return within(new Extent(hooks, outer.actions()), body);
  }

  public static <T> T withAction(
      String kind, BiConsumer<DirectiveValue, Directive> action, Supplier<T> body) {
    Extent outer = EXTENT.get();
    Map<String, BiConsumer<DirectiveValue, Directive>> actions = new HashMap<>(outer.actions());
    actions.put(kind, action);
    return within(new Extent(outer.hooks(), actions), body);
  }

  /** The hooks to call now: the {@code configured} ones, then those that the program has added. */
  static List<Consumer<Directive>> after(List<Consumer<Directive>> configured) {
    List<Hook> scoped = EXTENT.get().hooks();
    if (scoped.isEmpty() && SHARED_HOOKS.isEmpty()) {
      return configured;
    }
    Stream<Hook> added =
        Stream.concat(SHARED_HOOKS.stream(), scoped.stream())
            .sorted(Comparator.comparingLong(Hook::time));
    return Stream.concat(configured.stream(), added.map(Hook::body)).toList();
  }

  static @Nullable BiConsumer<DirectiveValue, Directive> actionFor(String kind) {
    BiConsumer<DirectiveValue, Directive> scoped = EXTENT.get().actions().get(kind);
    return scoped != null ? scoped : SHARED_ACTIONS.get(kind);
  }

  private static <T> T within(Extent extent, Supplier<T> body) {
    Extent outer = EXTENT.get();
    EXTENT.set(extent);
    try {
      return body.get();
    } finally {
      EXTENT.set(outer);
    }
  }

  private record Hook(Consumer<Directive> body, long time) {}

  private record Extent(
      List<Hook> hooks, Map<String, BiConsumer<DirectiveValue, Directive>> actions) {}
}
