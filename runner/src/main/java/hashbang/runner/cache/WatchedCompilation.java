package hashbang.runner.cache;

import gnu.expr.ApplicationMainSupport;
import gnu.expr.ModuleExp;
import gnu.kawa.io.Path;
import gnu.mapping.CallContext;
import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.util.Objects;

/** All that a compilation depends on and does, from this object's making until {@link #stop}. */
final class WatchedCompilation {
  private final Thread thread = Thread.currentThread();
  private final ClassLoader usualLoader = thread.getContextClassLoader();
  private final CallContext usualContext = CallContext.getInstance();
  private final Inputs inputs = new Inputs();
  private final ClassWatch classes = new ClassWatch(usualLoader);
  private final SourceWatch sources = new SourceWatch(inputs, classes);
  private final MacroWatch macros = new MacroWatch();
  private final MessageWatch messages = new MessageWatch();
  private final Script script;

  WatchedCompilation(Script script) {
    this.script = script;
    sources.hasText(script.content);
    thread.setContextClassLoader(classes);
    CallContext.setInstance(macros);
  }

  @SuppressWarnings("ReferenceEquality") // The script's own port has that very path.
  void reads(Path source) {
    if (source != script.path) {
      sources.reads(source);
    }
  }

  void stop() {
    messages.stop();
    sources.stop();
    classes.stop();
    CallContext.setInstance(usualContext);
    thread.setContextClassLoader(usualLoader);
  }

  /** {@link CodeCache} reads this. */
  void writeTo(DataOutputStream out, ModuleExp module) throws IOException, Uncacheable {
    macros.check();
    classes.addTo(inputs);
    sources.finish(new File(script.name));
    inputs.write(out);
    Bytes.writeText(out, messages.text());
    // A shebang line names the command.
    out.writeUTF(Objects.requireNonNullElse(ApplicationMainSupport.commandName.get(null), ""));
    new CodeWriter(module).writeTo(out);
  }
}
