package hashbang.runner.cache;

import gnu.expr.ApplicationMainSupport;
import gnu.expr.CompiledModule;
import gnu.expr.ModuleExp;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import hashbang.reader.Diagnostic;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a script's code from the cache, or else compiles it and keeps it there. The reader tells
 * this of each source that the compiler reads.
 */
public final class CodeCache implements Consumer<Path> {
  /** What a run may do with the cache. */
  public enum Use {
    /** Read it, and write it after a miss. */
    FULL,
    /** Only write it. */
    REFRESH,
    /** Neither. */
    NONE
  }

  private final Use use;
  private final boolean explains;
  private String miss = "it was not in the cache";
  private @Nullable WatchedCompilation watch;

  /** If it {@code explains}, one line on standard error says what became of the script. */
  public CodeCache(Use use, boolean explains) {
    this.use = use;
    this.explains = explains;
  }

  @Override
  public void accept(Path source) {
    if (watch != null) {
      watch.reads(source);
    }
  }

  /** Says why the code is not kept, if that was asked for. */
  public void explainNotCached(String reason) {
    explain("not cached: " + reason);
  }

  /** Returns nothing after a compile error. */
  Optional<CompiledModule> codeOf(Script script, List<String> options, BooleanSupplier hasPlugIns)
      throws IOException {
    if (use == Use.NONE) {
      explainNotCached("--no-cache was given");
      return runnable(compileUnwatched(script));
    }
    String key = Keys.of(script, options);
    Store store = new Store(key);
    if (use == Use.REFRESH) {
      miss = "--refresh was given";
    } else {
      Optional<CompiledModule> cached = load(store, key, script, true);
      if (cached.isPresent()) {
        explain("taken from the cache");
        return cached;
      }
    }

    WatchedCompilation watched = new WatchedCompilation(script);
    Optional<Script.Compiled> compiled;
    watch = watched;
    try {
      compiled = script.compile();
    } finally {
      watch = null;
      watched.stop();
    }
    try {
      if (compiled.isEmpty()) {
        throw new Uncacheable("it has errors");
      } else if (hasPlugIns.getAsBoolean()) {
        throw new Uncacheable("a directive handler from the class path may have run");
      }
      store.write(entry(key, script, watched, compiled.get().module()));
      explain("compiled and cached: " + miss);
      if (Boolean.getBoolean("hashbang.training")) {
        load(store, key, script, false); // The launcher archives the classes that this loads.
      }
    } catch (Uncacheable e) {
      store.remove();
      explainNotCached(String.valueOf(e.getMessage()));
    }
    return runnable(compiled);
  }

  private static Optional<Script.Compiled> compileUnwatched(Script script) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(new ModuleParent(usual));
    try {
      return script.compile();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  private static byte[] entry(String key, Script script, WatchedCompilation watched, ModuleExp code)
      throws Uncacheable {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    try {
      Bytes.writeText(out, key);
      Bytes.write(out, script.content);
      watched.writeTo(out, code);
    } catch (IOException | RuntimeException | LinkageError e) {
      throw new Uncacheable("its code could not be copied (" + e + ")");
    }
    return bytes.toByteArray();
  }

  private Optional<CompiledModule> load(Store store, String key, Script script, boolean toRun) {
    Optional<byte[]> entry = store.read();
    if (entry.isEmpty()) {
      return Optional.empty();
    }
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(entry.get()));
    try {
      if (!Bytes.readText(in).equals(key)) {
        return Optional.empty();
      }
      Optional<File> changed =
          Arrays.equals(Bytes.read(in), script.content)
              ? Inputs.firstChanged(in)
              : Optional.of(new File(script.name));
      if (changed.isPresent()) {
        miss = changed.get() + " has changed";
        return Optional.empty();
      }
      String messages = Bytes.readText(in);
      String commandName = in.readUTF();
      CachedCode code = new CachedCode(in);
      if (!toRun) {
        return Optional.empty();
      }
      CompiledModule module = code.activate();
      OutPort.errDefault().write(messages);
      OutPort.errDefault().flush();
      if (!commandName.isEmpty() && ApplicationMainSupport.commandName.get(null) == null) {
        ApplicationMainSupport.commandName.set(commandName);
      }
      return Optional.of(module);
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      miss = "its code could not be loaded (" + e + ")";
      return Optional.empty();
    }
  }

  private void explain(String outcome) {
    if (explains) {
      System.err.println(Diagnostic.printable("hashbang: the code is " + outcome));
    }
  }

  private static Optional<CompiledModule> runnable(Optional<Script.Compiled> compiled) {
    return compiled.isEmpty() ? Optional.empty() : Optional.of(compiled.get().runnable());
  }
}
