package hashbang.runner.cache;

import gnu.expr.CompiledModule;
import gnu.expr.ModuleInfo;
import gnu.expr.ModuleManager;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import gnu.text.SourceMessages;
import hashbang.reader.Hashbang;
import hashbang.runner.args.Invocation;
import hashbang.runner.args.OwnOption;
import hashbang.runner.cache.watch.CompilationInputs;
import hashbang.runner.cache.watch.CompilationWatch;
import hashbang.runner.cache.watch.ModuleParent;
import hashbang.runner.cache.watch.UncacheableException;
import hashbang.runner.classpath.HandlerLoader;
import hashbang.runner.host.CacheFolder;
import hashbang.runner.host.DataStreams;
import hashbang.runner.host.Machine;
import hashbang.runner.kawa.KawaFields;
import hashbang.runner.script.ScriptSource;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a script's code from the cache, or else compiles the script and keeps its code there. */
public final class CodeCache {
  private final Invocation invocation;
  private final Machine machine;
  private final CacheFolder folder;
  private String reasonForMiss = "it was not in the cache";
  private @Nullable CompilationWatch watch;

  public CodeCache(Invocation invocation, Machine machine) {
    this.invocation = invocation;
    this.machine = machine;
    folder = machine.cache("code");
  }

  /** Adds the listeners through which the cache learns what the compiler does. */
  public Hashbang.Builder listenTo(Hashbang.Builder reader) {
    return reader
        .onSource(
            source -> {
              if (watch != null) {
                watch.sourceRead(source);
              }
            })
        .onExpression(
            expression -> {
              if (watch != null) {
                watch.expressionMade(expression);
              }
            });
  }

  /** Whether {@link #codeOf} can stand in for Kawa's own way to run these sources. */
  public boolean accepts(List<ScriptSource> sources) {
    try {
      CacheKey.checkCovers(invocation, sources, machine);
      return true;
    } catch (UncacheableException e) {
      explain("not cached: " + e.getMessage());
      return false;
    }
  }

  /**
   * The code of a script that this cache {@link #accepts}, or nothing after a compile error.
   *
   * @param handlers where the installed reader found its handlers
   */
  public Optional<CompiledModule> codeOf(
      ScriptSource script, List<File> classPath, HandlerLoader handlers) throws IOException {
    Path path = Path.valueOf(script.name());
    SourceMessages messages = new SourceMessages();
    if (invocation.has(OwnOption.NO_CACHE)) {
      explain("not cached: --no-cache was given");
      return compile(script, path, messages, new ModuleParent());
    }
    String key = CacheKey.of(script, invocation.options(), classPath, machine);
    if (invocation.has(OwnOption.REFRESH)) {
      reasonForMiss = "--refresh was given";
    } else {
      Optional<CachedCode> cached = load(key, script);
      if (cached.isPresent()) {
        CompiledModule module = cached.get().activate();
        explain("taken from the cache");
        return Optional.of(module);
      }
    }
    // Found before compiling, since define-library registers libraries under the same path.
    ModuleInfo module = ModuleManager.getInstance().findWithSourcePath(path.toString());
    CompilationWatch watched = new CompilationWatch(path, messages);
    Optional<CompiledModule> compiled;
    try (watched) {
      watch = watched;
      compiled = compile(script, path, messages, watched.classLoader());
    } finally {
      watch = null;
    }
    try {
      if (compiled.isEmpty()) {
        throw new UncacheableException("it has errors");
      } else if (handlers.countProviders() > 1) {
        throw new UncacheableException("a directive handler from the class path may have run");
      }
      folder.write(key, entry(script, module, watched, classPath));
      explain("compiled and cached: " + reasonForMiss);
      if (!machine.property("hashbang.training").isEmpty()) {
        load(key, script); // The launcher archives the classes that this loads.
      }
    } catch (UncacheableException | IOException e) {
      folder.remove(key);
      explain("not cached: " + e.getMessage());
    }
    return compiled;
  }

  private static Optional<CompiledModule> compile(
      ScriptSource script, Path path, SourceMessages messages, ClassLoader classes)
      throws IOException {
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(classes);
    try (InPort port = BinaryInPort.openHeuristicFile(script.open(), path)) {
      return KawaFields.compileSource(port, messages);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
      OutPort.errDefault().flush();
    }
  }

  private static byte[] entry(
      ScriptSource script, ModuleInfo module, CompilationWatch watched, List<File> classPath)
      throws UncacheableException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    try {
      DataStreams.writeBytes(out, script.content());
      watched.inputs(classPath).write(out);
      new CodeWriter(module, watched).writeTo(out);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new UncacheableException("its code could not be copied (" + e + ")");
    }
    return bytes.toByteArray();
  }

  private Optional<CachedCode> load(String key, ScriptSource script) {
    DataInputStream in = folder.read(key).orElse(null);
    if (in == null) {
      return Optional.empty();
    }
    try {
      Optional<File> changed =
          Arrays.equals(DataStreams.readBytes(in), script.content())
              ? CompilationInputs.firstChanged(in)
              : Optional.of(new File(script.name()));
      if (changed.isEmpty()) {
        return Optional.of(new CachedCode(in));
      }
      reasonForMiss = changed.get() + " has changed";
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      reasonForMiss = "its code could not be loaded (" + e + ")";
    }
    return Optional.empty();
  }

  private void explain(String outcome) {
    if (invocation.has(OwnOption.EXPLAIN_CACHE)) {
      machine.messages().say("the code is " + outcome);
    }
  }
}
