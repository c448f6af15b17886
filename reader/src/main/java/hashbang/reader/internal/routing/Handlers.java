package hashbang.reader.internal.routing;

import hashbang.reader.Diagnostic;
import hashbang.reader.Directive;
import hashbang.reader.DirectiveHandler;
import hashbang.reader.DirectiveValue;
import hashbang.reader.Source;
import hashbang.reader.internal.text.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the handlers about a directive: a configuration's, then those of the {@link AddedKinds}. */
public final class Handlers {
  private final DirectiveAccess access;
  private final Optional<ServiceLoader<DirectiveHandler>> services;
  private final List<DirectiveHandler> given;
  private volatile @Nullable List<DirectiveHandler> configured;

  public Handlers(DirectiveAccess access, boolean useServices, List<DirectiveHandler> given) {
    this.access = access;
    this.services =
        useServices ? Optional.of(ServiceLoader.load(DirectiveHandler.class)) : Optional.empty();
    this.given = List.copyOf(given);
  }

  /** Every handler, in the order in which they are asked. */
  public List<DirectiveHandler> all() {
    if (AddedKinds.all().isEmpty()) {
      return configured();
    }
    List<DirectiveHandler> all = new ArrayList<>(configured());
    for (AddedKinds.Kind kind : AddedKinds.all()) {
      all.add(kind.handler());
    }
    return List.copyOf(all);
  }

  public List<DirectiveValue> recognise(Directive directive, Source source) throws Fault {
    return recognise(directive, source, null);
  }

  /**
   * Returns the handlers' values. If {@code failures} is not null, a handler's error is added to
   * it, and the other handlers are still asked.
   */
  public List<DirectiveValue> recognise(
      Directive directive, Source source, @Nullable List<Diagnostic> failures) throws Fault {
    return withAddedKinds(askConfigured(directive, source, failures), directive, source, failures);
  }

  /** Whether a handler would claim the directive. Asking has no effect on its source. */
  public boolean wouldClaim(Directive directive) {
    try {
      return Router.isClaimed(directive, recognise(directive, new DetachedSource()));
    } catch (Fault reportedOnDelivery) {
      return false;
    }
  }

  /**
   * Asks the configured handlers about one source's directives in order, and stores the values in
   * each directive.
   */
  public void recogniseInOrder(List<Directive> directives) throws Fault {
    Source source = new DetachedSource();
    for (Directive directive : directives) {
      askConfigured(directive, source, null);
    }
  }

  /** The values that a directive got in its source, and those of the kinds that are added now. */
  public static List<DirectiveValue> withAddedKinds(
      List<DirectiveValue> remembered, Directive directive) throws Fault {
    return withAddedKinds(remembered, directive, new DetachedSource(), null);
  }

  private static List<DirectiveValue> withAddedKinds(
      List<DirectiveValue> known,
      Directive directive,
      Source source,
      @Nullable List<Diagnostic> failures)
      throws Fault {
    List<DirectiveValue> values = known;
    for (AddedKinds.Kind kind : AddedKinds.all()) {
      try {
        values = with(values, kind.ask(directive, source));
      } catch (Throwable thrown) {
        report(CallbackErrors.on(directive, "the kind '" + kind.name() + "'", thrown), failures);
      }
    }
    return values;
  }

  /** The first warning that a handler has for a directive that none recognised. */
  public Optional<String> nearMiss(Directive directive) throws Fault {
    try {
      for (DirectiveHandler handler : all()) {
        Optional<String> warning = handler.nearMiss(directive);
        if (warning.isPresent()) {
          return warning;
        }
      }
      return Optional.empty();
    } catch (Throwable thrown) {
      throw CallbackErrors.ofHandler(directive, thrown);
    }
  }

  DirectiveAccess access() {
    return access;
  }

  private List<DirectiveValue> askConfigured(
      Directive directive, Source source, @Nullable List<Diagnostic> failures) throws Fault {
    List<DirectiveHandler> handlers;
    try {
      handlers = configured();
    } catch (Throwable thrown) {
      throw CallbackErrors.ofHandler(directive, thrown);
    }
    List<DirectiveValue> values = List.of();
    // A handler may ask for the directive's values, and then gets those found so far.
    access.remember(directive, values);
    for (DirectiveHandler handler : handlers) {
      try {
        Optional<? extends DirectiveValue> found = handler.recognise(directive, source);
        if (found.isPresent()) {
          values = with(values, found);
          access.remember(directive, values);
        }
      } catch (Throwable thrown) {
        report(CallbackErrors.ofHandler(directive, thrown), failures);
      }
    }
    return values;
  }

  /** Services load at the first directive, so that a script with none doesn't wait for them. */
  private List<DirectiveHandler> configured() {
    List<DirectiveHandler> loaded = configured;
    return loaded != null ? loaded : load();
  }

  private synchronized List<DirectiveHandler> load() {
    List<DirectiveHandler> all = new ArrayList<>();
    if (services.isPresent()) {
      for (DirectiveHandler handler : services.get()) {
        all.add(handler);
      }
    }
    all.addAll(given);
    List<DirectiveHandler> loaded = List.copyOf(all);
    configured = loaded;
    return loaded;
  }

  private static void report(Fault failure, @Nullable List<Diagnostic> failures) throws Fault {
    if (failures == null) {
      throw failure;
    }
    failures.add(failure.diagnostic());
  }

  /** A value replaces an earlier one of its kind. */
  private static List<DirectiveValue> with(
      List<DirectiveValue> values, Optional<? extends DirectiveValue> found) {
    if (found.isEmpty()) {
      return values;
    }
    DirectiveValue value = found.get();
    if (values.isEmpty()) {
      return List.of(value);
    }
    return Stream.concat(
            values.stream().filter(old -> !old.kind().equals(value.kind())), Stream.of(value))
        .toList();
  }
}
