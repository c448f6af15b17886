package hashbang.runner;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.text.Lexer;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Directive;
import hashbang.reader.Hashbang;
import hashbang.runner.cache.CodeCache;
import hashbang.runner.manifest.Manifests;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import kawa.standard.Scheme;

/** The command's reader, and what it does with a manifest that comes as Kawa is reading. */
final class InstalledReader implements BiConsumer<Manifest, Directive> {
  private final List<Scheme> languages = new ArrayList<>(List.of(Scheme.getInstance()));
  private final HandlerLoader handlers;
  private final GivenSources sources;
  private final Manifests manifests;
  private final CodeCache cache;

  InstalledReader(
      KawaArguments arguments, GivenSources sources, Manifests manifests, CodeCache cache) {
    this.handlers = new HandlerLoader(arguments.scripts);
    this.sources = sources;
    this.manifests = manifests;
    this.cache = cache;
    for (String dialect : arguments.dialects) {
      languages.add((Scheme) Language.getInstance(dialect));
    }
  }

  /** Installs a reader with the handlers that the class path now offers. */
  Hashbang install() {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(handlers);
    try {
      Hashbang hashbang = Hashbang.builder().on(Manifest.class, this).onSource(cache).build();
      hashbang.install(languages);
      return hashbang;
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  /** Whether the class path offers handlers besides the standard ones. */
  boolean hasPlugIns() {
    return handlers.countOffers() > 1;
  }

  @Override
  public void accept(Manifest manifest, Directive directive) {
    Compilation compilation = Compilation.getCurrent();
    Lexer lexer = compilation == null ? null : compilation.lexer;
    if (lexer == null || !directive.source().equals(lexer.getName())) {
      return; // It is data.
    }
    if (!sources.contains(directive)) {
      manifests.warnIfUnmet(directive.source(), manifest);
    } else if (!sources.wasReadAhead(directive)) {
      boolean acted = actLate(manifest, directive);
      if (!acted && !lexer.isInteractive()) {
        System.exit(1);
      }
    }
  }

  /** Returns false after reporting an error. */
  private boolean actLate(Manifest manifest, Directive directive) {
    int offered = handlers.countOffers();
    if (!manifests.applyLate(directive.source(), manifest)) {
      return false;
    }
    if (handlers.countOffers() != offered) {
      install();
    }
    registerDrivers();
    return true;
  }

  /** JDBC looks for drivers only once, which may have been before the manifest came. */
  private static void registerDrivers() {
    try {
      for (Driver driver : ServiceLoader.load(Driver.class)) {
        Objects.requireNonNull(driver); // It has registered itself on being loaded.
      }
    } catch (ServiceConfigurationError e) {
      System.err.println("hashbang: warning: can't load a JDBC driver: " + e.getMessage());
    }
  }
}
