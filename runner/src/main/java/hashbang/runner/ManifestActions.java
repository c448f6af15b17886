package hashbang.runner;

import static java.util.Objects.requireNonNull;

import gnu.expr.Compilation;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.boot.ImportPath;
import hashbang.runner.boot.KawaBoot;
import hashbang.runner.boot.ManifestCheck;
import hashbang.runner.classpath.HandlerLoader;
import hashbang.runner.classpath.JarSources;
import hashbang.runner.classpath.SystemClassPath;
import hashbang.runner.deps.Dependencies;
import hashbang.runner.deps.Libraries;
import hashbang.runner.deps.Resolver;
import hashbang.runner.host.ExitException;
import hashbang.runner.host.Machine;
import hashbang.runner.script.ManifestValue;
import hashbang.runner.script.ScriptManifest;
import hashbang.runner.script.ScriptSource;
import java.io.File;
import java.sql.Driver;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Makes manifests take effect in this JVM: the script's own, and those that Kawa reads later. */
final class ManifestActions {
  private final Invocation invocation;
  private final Machine machine;
  private final Dependencies dependencies;
  private Libraries libraries = Libraries.NONE;

  ManifestActions(Invocation invocation, Machine machine, Resolver resolver) {
    this.invocation = invocation;
    this.machine = machine;
    dependencies = dependencies(invocation, machine, resolver);
  }

  static Dependencies dependencies(Invocation invocation, Machine machine, Resolver resolver) {
    return new Dependencies(
        resolver, machine, invocation.has(OwnOption.OFFLINE), invocation.has(OwnOption.REFRESH));
  }

  /** Extends the class path and the search paths by the manifest of the command's sources. */
  Libraries apply(ScriptManifest manifest, List<ScriptSource> sources) throws ExitException {
    try {
      manifest.check(machine.messages());
      extendPaths(manifest, sources);
      return libraries;
    } catch (ExitException e) {
      // A misspelt line may be the cause, and Kawa will not get to read it.
      manifest.warnOfNearMisses(machine.messages());
      throw e;
    }
  }

  /** Installs a reader that deals with the manifest lines that are not in {@code applied}. */
  Hashbang installReader(
      Hashbang.Builder reader,
      HandlerLoader handlers,
      ScriptManifest applied,
      List<ScriptSource> sources) {
    reader.on(
        Manifest.class,
        (lines, directive) -> {
          if (!KawaBoot.isCompiling(directive) || applied.reaches(directive)) {
            return;
          }
          Optional<ScriptSource> given =
              sources.stream().filter(one -> one.name().equals(directive.source())).findFirst();
          if (given.isEmpty()) {
            check().warnOfUnmet(directive.source(), lines, machine.messages());
          } else if (given.get().extent() == ScriptSource.Extent.HEADER) {
            applyLate(ScriptManifest.of(directive.source(), lines), reader, handlers);
          }
        });
    return KawaBoot.installReader(reader, handlers, invocation.dialects());
  }

  private void extendPaths(ScriptManifest manifest, List<ScriptSource> sources)
      throws ExitException {
    int earlier = libraries.files().size();
    libraries = libraries.plus(manifest, sources, dependencies);
    List<File> added = libraries.files().subList(earlier, libraries.files().size());
    SystemClassPath.addLibraries(added);
    for (ManifestValue folder : manifest.get(Manifest.Key.IMPORT_PATH)) {
      ImportPath.add(folder, machine.messages());
    }
    if (!added.isEmpty()) { // This spares a script with no libraries the loading of a class.
      for (File folder : JarSources.of(added, machine)) {
        ImportPath.add(folder);
      }
    }
  }

  /** Acts on a line of a program that is already running. An error ends it, unless it is a REPL. */
  private void applyLate(ScriptManifest late, Hashbang.Builder reader, HandlerLoader handlers) {
    if (!late.checkLeniently(machine.messages(), libraries.hasBoms())) {
      return;
    }
    int providers = handlers.countProviders();
    try {
      extendPaths(withoutTooLate(late), List.of());
    } catch (ExitException e) {
      if (!Compilation.getCurrent().lexer.isInteractive()) {
        Runner.exit(e, machine);
      }
      e.reportTo(machine.messages());
    }
    if (handlers.countProviders() != providers) {
      KawaBoot.installReader(reader, handlers, invocation.dialects());
    }
    registerDrivers();
  }

  /** Warns of what only a manifest that is read before the start can do. */
  private ScriptManifest withoutTooLate(ScriptManifest late) {
    List<ManifestValue> acting = new ArrayList<>();
    for (ManifestValue value : late.values()) {
      if (value.key() == Manifest.Key.JAVA || value.key() == Manifest.Key.JAVA_OPTIONS) {
        String message =
            "'%s: %s' is ignored, since the JVM has started; put it at the top of a script";
        machine
            .messages()
            .report(value.warning(message.formatted(value.key().word(), value.text())));
        continue;
      } else if (value.key() == Manifest.Key.EXCLUSIONS && !check().isMet(value)) {
        String message = "'%s' is already loaded, and stays; restart to change that";
        machine.messages().report(value.warning(message.formatted(value.text())));
      }
      acting.add(value);
    }
    return ScriptManifest.ofValues(acting);
  }

  private ManifestCheck check() {
    return new ManifestCheck(libraries.granted(), SystemClassPath.entries(), false);
  }

  /** JDBC looks for drivers only once, which may have been before this manifest line. */
  private void registerDrivers() {
    try {
      for (Driver driver : ServiceLoader.load(Driver.class)) {
        requireNonNull(driver); // It has registered itself on being loaded.
      }
    } catch (ServiceConfigurationError e) {
      machine.messages().warn("can't load a JDBC driver: " + e.getMessage());
    }
  }
}
