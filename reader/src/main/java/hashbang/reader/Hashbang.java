package hashbang.reader;

import static java.util.Objects.requireNonNull;

import gnu.expr.Expression;
import gnu.kawa.io.InPort;
import gnu.kawa.io.Path;
import gnu.kawa.lispexpr.LispLanguage;
import gnu.text.SyntaxException;
import hashbang.reader.internal.kawa.install.CollectingReader;
import hashbang.reader.internal.kawa.install.Installations;
import hashbang.reader.internal.kawa.ports.DirectiveLog;
import hashbang.reader.internal.kawa.ports.ReadErrors;
import hashbang.reader.internal.kawa.ports.StrictPort;
import hashbang.reader.internal.routing.Handlers;
import hashbang.reader.internal.routing.ReaderDirectives;
import hashbang.reader.internal.routing.Router;
import hashbang.reader.internal.scan.Scanner;
import hashbang.reader.internal.text.Fault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import kawa.standard.Scheme;
import org.jspecify.annotations.Nullable;

/**
 * SRFI 220 line directives for Kawa: an immutable, thread-safe set of handlers and hooks.
 *
 * <pre>{@code
 * Hashbang hashbang = Hashbang.builder().hook(d -> System.out.println(d.text())).build();
 * try (Installation installed = hashbang.install()) {
 *   new ScriptEngineManager().getEngineByName("kawa").eval("#! a note\n(+ 1 2)");
 * }
 * }</pre>
 *
 * <p>Every handler is asked about each directive. The value of each that recognises it gets its
 * action. A directive that none recognises goes to the hooks, in the order they were added. An
 * exception from any of them becomes a read error at the directive, and is its cause.
 */
public final class Hashbang {
  private final Router router;

  private Hashbang(Router router) {
    this.router = router;
  }

  /**
   * Starts with the handlers that {@link ServiceLoader} finds, no hooks, and warnings on stderr.
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Replaces Kawa's {@code #!} macro, for all threads, in Kawa's Scheme and in its R5RS, R6RS and
   * R7RS dialects. The newest installation that is still open is the one in force.
   */
  public Installation install() {
    return install(
        List.of(
            Scheme.getInstance(),
            Scheme.getR5rsInstance(),
            Scheme.getR6rsInstance(),
            Scheme.getR7rsInstance()));
  }

  /** Like {@link #install()}, but for these languages only, which avoids loading the others. */
  public Installation install(List<? extends LispLanguage> languages) {
    return Installations.add(router, languages);
  }

  /**
   * Finds the directives in a file's bytes, of any Scheme dialect, without reading its code. The
   * handlers recognise each one, but no action or hook runs, and nothing need be installed.
   *
   * @param source the name to put in positions
   * @param content the file, in whatever encoding it marks or names
   * @param commentWords the lines of comments are reported too if they hold one of these; every
   *     line holds the empty string. With the empty string, the lines are read from {@code content}
   *     on demand, so don't change the array
   */
  public Scan scan(String source, byte[] content, List<String> commentWords) {
    return scan(source, content, commentWords, Scanner.ALL);
  }

  /**
   * Like {@link #scan(String, byte[], List)}, but keeps only the lines that {@code sieve} accepts,
   * and the rest of their blocks for up to 1,000 lines each way. A block ends at three lines in a
   * row that are not reported. With the empty string for a word, this finds whole passages at
   * little cost for the other comments.
   */
  public Scan scan(String source, byte[] content, List<String> commentWords, Scan.Sieve sieve) {
    return Scanner.scan(router, source, content, commentWords, sieve);
  }

  /**
   * Like {@link #scan(String, byte[], List)}, but for a file of plain text. It is decoded in the
   * same way, has no directives, and all its lines count as comments.
   */
  public Scan scanText(String source, byte[] content, List<String> commentWords) {
    return Scanner.scanText(router, source, content, commentWords);
  }

  /**
   * The value of each kind that recognises {@code directive}. No action or hook runs. A directive
   * that was read or scanned keeps the values that it got there, which may depend on the lines
   * before it. The kinds of {@link Hooks#setKind} are asked anew each time.
   *
   * @throws RuntimeException if a handler throws, with that as its cause
   */
  public List<DirectiveValue> valuesOf(Directive directive) {
    try {
      return Handlers.withAddedKinds(directive.configuredValues(router.handlers()), directive);
    } catch (Fault fault) {
      throw ReadErrors.fatal(fault.diagnostic(), fault.getCause());
    }
  }

  /**
   * Returns a port to use in place of {@code port}, which decodes it as source is decoded. The
   * files that Kawa opens get such a port automatically. This is for a port that a program shares
   * with the compiler, as a REPL's is. A port that has no bytes to decode is returned as it is.
   */
  public InPort sourcePort(InPort port) {
    Optional<StrictPort> strict = StrictPort.over(port, router);
    return strict.isPresent() ? strict.get() : port;
  }

  /** Turns directives on for the current language, with the defaults if nothing is installed. */
  public static void enable() {
    Installations.ensure(Hashbang::defaults);
  }

  /**
   * Reads {@code port} to its end and returns every directive. No hook or replacement action is
   * called. Like the next method, this first calls {@link #enable()}.
   *
   * @throws SyntaxException on a read error
   */
  public static List<Directive> readLineDirectives(InPort port) throws IOException {
    enable();
    return CollectingReader.readAll(port);
  }

  /**
   * Reads like Scheme's {@code read}, but returns a top-level {@link Directive} instead of
   * delivering it.
   *
   * @throws SyntaxException on a read error
   */
  public static @Nullable Object readWithDirectives(InPort port) throws IOException {
    enable();
    return CollectingReader.readOne(port);
  }

  /** For macros: all the directives of the source that {@code form} is being compiled from. */
  public static List<Directive> directivesOfSource(Object form) throws IOException {
    return DirectiveLog.around(form, Installations.routerOr(Hashbang::defaults));
  }

  /** The handlers of the installation in force, or the default ones if nothing is installed. */
  public static List<DirectiveHandler> handlersInForce() {
    return inForce().router.handlers().all();
  }

  /** The configuration of the installation in force, or the default one if nothing is installed. */
  public static Hashbang inForce() {
    return new Hashbang(Installations.routerOr(Hashbang::defaults));
  }

  private static Router defaults() {
    return builder().router();
  }

  /**
   * Collects a configuration. A builder is not thread-safe, and shares nothing with its results.
   */
  public static final class Builder {
    private final List<DirectiveHandler> handlers = new ArrayList<>();
    private final List<Router.Action<?>> actions = new ArrayList<>();
    private final List<Consumer<Directive>> hooks = new ArrayList<>();
    private final Map<String, ReaderDirective> readerDirectives = new HashMap<>();
    private Consumer<Diagnostic> warnings = ReadErrors::printWarning;
    private Optional<Consumer<Path>> sources = Optional.empty();
    private Optional<Consumer<Expression>> expressions = Optional.empty();
    private boolean services = true;

    private Builder() {}

    /**
     * Adds a handler, after those found as services. Where two handlers give a directive values of
     * one kind, the later value replaces the earlier.
     */
    public Builder handler(DirectiveHandler handler) {
      handlers.add(requireNonNull(handler));
      return this;
    }

    /**
     * Leaves out the handlers that {@link ServiceLoader} finds, the standard ones among them. They
     * are otherwise looked up through the context class loader of the thread that builds.
     */
    public Builder withoutServices() {
      services = false;
      return this;
    }

    /** Replaces the standard action for values of {@code type}. The last replacement wins. */
    public <V extends DirectiveValue> Builder on(
        Class<V> type, BiConsumer<? super V, Directive> action) {
      actions.add(0, new Router.Action<>(requireNonNull(type), requireNonNull(action)));
      return this;
    }

    /** Adds a hook for the directives that no handler recognises. See also {@link Hooks}. */
    public Builder hook(Consumer<Directive> hook) {
      hooks.add(requireNonNull(hook));
      return this;
    }

    /**
     * Defines {@code #!name} to be read by {@code directive}. The last definition of a name wins.
     *
     * @throws IllegalArgumentException if the name is Kawa's own, or could not be read as a name
     */
    public Builder readerDirective(String name, ReaderDirective directive) {
      readerDirectives.put(ReaderDirectives.checked(name), requireNonNull(directive));
      return this;
    }

    /** Sends warnings to {@code sink} instead of Kawa's current error port. */
    public Builder warnings(Consumer<Diagnostic> sink) {
      warnings = requireNonNull(sink);
      return this;
    }

    /**
     * Tells {@code listener} of each file just before the compiler reads it, whether it is run,
     * loaded, included or imported. It may be called more than once for a file.
     */
    public Builder onSource(Consumer<Path> listener) {
      sources = Optional.of(listener);
      return this;
    }

    /**
     * Tells {@code listener} of the expressions that the compiler makes as it expands the forms of
     * a source, while it still stands at each form. A feature that {@code cond-expand} tests comes
     * as a reference to that name. The listener may hear of an expression more than once.
     */
    public Builder onExpression(Consumer<Expression> listener) {
      expressions = Optional.of(listener);
      return this;
    }

    /** Returns the configuration. */
    public Hashbang build() {
      return new Hashbang(router());
    }

    private Router router() {
      return new Router(
          new Handlers(Directive.ACCESS, services, handlers),
          actions,
          hooks,
          readerDirectives,
          warnings,
          sources,
          expressions);
    }
  }
}
