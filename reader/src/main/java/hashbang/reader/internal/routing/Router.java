package hashbang.reader.internal.routing;

import gnu.kawa.io.Path;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import hashbang.reader.internal.syntax.RawDirective;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import kawa.lang.CalledContinuation;
import org.jspecify.annotations.Nullable;

/** Routes a directive: to the actions of the values recognised in it, or else to the hooks. */
public final class Router {
  private static final int LAST_ENCODING_LINE = 2;

  private final Function<RawDirective, Directive> publisher;
  private final Optional<ServiceLoader<DirectiveHandler>> services;
  private final List<DirectiveHandler> added;
  private final List<Action<?>> actions;
  private final List<Consumer<Directive>> hooks;
  private final Consumer<Diagnostic> warnings;
  private final Optional<Consumer<Path>> sources;
  private volatile @Nullable List<DirectiveHandler> handlers;

  /** The {@code publisher} is passed in so that the API need not show a constructor for it. */
  public Router(
      Function<RawDirective, Directive> publisher,
      boolean useServices,
      List<DirectiveHandler> added,
      List<Action<?>> actions,
      List<Consumer<Directive>> hooks,
      Consumer<Diagnostic> warnings,
      Optional<Consumer<Path>> sources) {
    this.publisher = publisher;
    this.services =
        useServices ? Optional.of(ServiceLoader.load(DirectiveHandler.class)) : Optional.empty();
    this.added = List.copyOf(added);
    this.actions = List.copyOf(actions);
    this.hooks = List.copyOf(hooks);
    this.warnings = warnings;
    this.sources = sources;
  }

  /** A replacement for the standard action of the values of one type. */
  public record Action<V>(Class<V> type, BiConsumer<? super V, Directive> body) {
    void run(DirectiveValue value, Directive directive) {
      body.accept(type.cast(value), directive);
    }
  }

  /** The directive as handlers and hooks get it. */
  public Directive publish(RawDirective raw) {
    return publisher.apply(raw);
  }

  public List<DirectiveValue> recognise(Directive directive, Source source) throws Fault {
    List<DirectiveValue> values = List.of();
    try {
      for (DirectiveHandler handler : handlers()) {
        Optional<? extends DirectiveValue> found = handler.recognise(directive, source);
        if (found.isPresent()) {
          values = replacingKind(values, found.get());
        }
      }
    } catch (Throwable thrown) {
      throw failure(directive, "handler", thrown);
    }
    return values;
  }

  /** The first warning that a handler has for a directive that none recognised. */
  public Optional<String> nearMiss(Directive directive) throws Fault {
    try {
      for (DirectiveHandler handler : handlers()) {
        Optional<String> warning = handler.nearMiss(directive);
        if (warning.isPresent()) {
          return warning;
        }
      }
      return Optional.empty();
    } catch (Throwable thrown) {
      throw failure(directive, "handler", thrown);
    }
  }

  /** Whether a handler would claim the directive. No source hears of the question. */
  public boolean wouldClaim(Directive directive) {
    try {
      return isClaimed(directive, recognise(directive, new DetachedSource()));
    } catch (Fault reportedOnDelivery) {
      return false;
    }
  }

  /** Whether one of its {@code values} keeps a directive from the hooks and directive macros. */
  public static boolean isClaimed(Directive directive, List<DirectiveValue> values) throws Fault {
    try {
      for (DirectiveValue value : values) {
        if (!value.reachesHooks(directive)) {
          return true;
        }
      }
      return false;
    } catch (Throwable thrown) {
      throw failure(directive, "handler", thrown);
    }
  }

  /** Runs the actions of the {@code values} in a directive, and unless one claims it, the hooks. */
  public void deliver(Directive directive, List<DirectiveValue> values, Source source)
      throws Fault {
    for (DirectiveValue value : values) {
      act(value, directive, source);
    }
    if (!isClaimed(directive, values)) {
      try {
        for (Consumer<Directive> hook : DynamicHooks.after(hooks)) {
          hook.accept(directive);
        }
      } catch (Throwable thrown) {
        throw failure(directive, "hook", thrown);
      }
    }
  }

  /** Whether the value's own action is in force. Decoding counts as part of it. */
  public boolean hasStandardAction(DirectiveValue value) {
    return replacementFor(value) == null;
  }

  public static Optional<Charset> encodingOf(DirectiveValue value, Directive directive)
      throws Fault {
    try {
      return directive.line() <= LAST_ENCODING_LINE ? value.encoding() : Optional.empty();
    } catch (UnsupportedCharsetException e) {
      throw new Fault(
          Position.of(directive),
          "unknown encoding '"
              + e.getCharsetName()
              + "'; name one such as utf-8, latin-1 or cp1252",
          e);
    } catch (Throwable thrown) {
      throw failure(directive, "handler", thrown);
    }
  }

  public void warn(Diagnostic warning) {
    warnings.accept(warning);
  }

  /** Says that the compiler is about to read a file. */
  public void announce(@Nullable Path source) {
    if (source != null && sources.isPresent()) {
      sources.get().accept(source);
    }
  }

  private void act(DirectiveValue value, Directive directive, Source source) throws Fault {
    BiConsumer<DirectiveValue, Directive> replacement = replacementFor(value);
    try {
      if (replacement == null) {
        value.act(directive, source);
      } else {
        replacement.accept(value, directive);
      }
    } catch (Throwable thrown) {
      throw failure(directive, "handler", thrown);
    }
  }

  private @Nullable BiConsumer<DirectiveValue, Directive> replacementFor(DirectiveValue value) {
    BiConsumer<DirectiveValue, Directive> replacement = DynamicHooks.actionFor(value.kind());
    for (int i = 0; replacement == null && i < actions.size(); i++) {
      if (actions.get(i).type().isInstance(value)) {
        replacement = actions.get(i)::run;
      }
    }
    return replacement;
  }

  /**
   * Services are loaded at the first directive, so that a script with none doesn't wait for them.
   */
  public List<DirectiveHandler> handlers() {
    List<DirectiveHandler> loaded = handlers;
    return loaded != null ? loaded : loadHandlers();
  }

  private synchronized List<DirectiveHandler> loadHandlers() {
    List<DirectiveHandler> all = new ArrayList<>();
    if (services.isPresent()) {
      for (DirectiveHandler handler : services.get()) {
        all.add(handler);
      }
    }
    all.addAll(added);
    handlers = all;
    return all;
  }

  private static List<DirectiveValue> replacingKind(
      List<DirectiveValue> values, DirectiveValue value) {
    if (values.isEmpty()) {
      return List.of(value);
    }
    return Stream.concat(
            values.stream().filter(old -> !old.kind().equals(value.kind())), Stream.of(value))
        .toList();
  }

  /** Scheme raises any Throwable. Escapes, {@code exit} and the JVM's own errors pass through. */
  private static Fault failure(Directive directive, String who, Throwable thrown) {
    if (thrown instanceof CalledContinuation escape) {
      throw escape;
    }
    boolean brokenPlugIn =
        thrown instanceof LinkageError || thrown instanceof ServiceConfigurationError;
    if (thrown instanceof Error error && !brokenPlugIn) {
      throw error;
    }
    return new Fault(
        Position.of(directive), "a " + who + " failed on this directive: " + thrown, thrown);
  }
}
