package hashbang.reader.internal.routing;

import gnu.expr.Expression;
import gnu.kawa.io.Path;
import gnu.text.SourceMessages;
import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveValue;
import hashbang.reader.ReaderDirective;
import hashbang.reader.Source;
import hashbang.reader.internal.syntax.RawDirective;
import hashbang.reader.internal.text.Fault;
import hashbang.reader.internal.text.Position;
import java.nio.charset.Charset;
import java.nio.charset.UnsupportedCharsetException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Routes a directive: to the actions of the values recognised in it, or else to the hooks. */
public final class Router {
  private static final int LAST_ENCODING_LINE = 2;

  private final Handlers handlers;
  private final List<Action<?>> actions;
  private final List<Consumer<Directive>> hooks;
  private final Map<String, ReaderDirective> readerDirectives;
  private final Consumer<Diagnostic> warnings;
  private final Optional<Consumer<Path>> sources;
  private final Optional<Consumer<Expression>> expressions;

  public Router(
      Handlers handlers,
      List<Action<?>> actions,
      List<Consumer<Directive>> hooks,
      Map<String, ReaderDirective> readerDirectives,
      Consumer<Diagnostic> warnings,
      Optional<Consumer<Path>> sources,
      Optional<Consumer<Expression>> expressions) {
    this.handlers = handlers;
    this.actions = List.copyOf(actions);
    this.hooks = List.copyOf(hooks);
    this.readerDirectives = Map.copyOf(readerDirectives);
    this.warnings = warnings;
    this.sources = sources;
    this.expressions = expressions;
  }

  /** A replacement for the standard action of the values of one type. */
  public record Action<V>(Class<V> type, BiConsumer<? super V, Directive> body) {
    void run(DirectiveValue value, Directive directive) {
      body.accept(type.cast(value), directive);
    }
  }

  /** Makes the public directive that handlers and hooks get. */
  public Directive publish(RawDirective raw) {
    return handlers.access().publish(raw);
  }

  public Optional<Consumer<Expression>> expressionListener() {
    return expressions;
  }

  public Handlers handlers() {
    return handlers;
  }

  /** What {@code #!name} means in the compilation that has these messages, or in data. */
  public Optional<ReaderDirective> readerDirective(String name, @Nullable SourceMessages source) {
    return ReaderDirectives.find(name, source, readerDirectives);
  }

  /** The name that an unknown {@code #!name} may have been meant to be. */
  public Optional<String> nameLike(String name) {
    return ReaderDirectives.nameLike(name, readerDirectives);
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
      throw CallbackErrors.ofHandler(directive, thrown);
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
        throw CallbackErrors.on(directive, "a hook", thrown);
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
      throw CallbackErrors.ofHandler(directive, thrown);
    }
  }

  public void warn(Diagnostic warning) {
    warnings.accept(warning);
  }

  /** Tells the source listener that the compiler is about to read a file. */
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
      throw CallbackErrors.ofHandler(directive, thrown);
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
}
