package hashbang.runner.cache;

import gnu.expr.Compilation;
import gnu.expr.CompiledModule;
import gnu.expr.Language;
import gnu.expr.ModuleExp;
import gnu.expr.ModuleInfo;
import gnu.expr.ModuleManager;
import gnu.kawa.io.BinaryInPort;
import gnu.kawa.io.InPort;
import gnu.kawa.io.OutPort;
import gnu.kawa.io.Path;
import gnu.mapping.Environment;
import gnu.text.Lexer;
import gnu.text.SourceMessages;
import gnu.text.SyntaxException;
import hashbang.runner.script.ScriptSource;
import java.io.IOException;
import java.util.Optional;

/** Does what Kawa's private {@code Shell.compileSource} does, on a script that has been read. */
final class ScriptCompiler {
  final Path path;
  final SourceMessages messages = new SourceMessages();
  final ModuleInfo module;
  private final ScriptSource script;

  ScriptCompiler(ScriptSource script) {
    this.script = script;
    path = Path.valueOf(script.name());
    module = ModuleManager.getInstance().findWithSourcePath(path.toString());
  }

  /** Compiles against {@code classes}, and prints the messages. Returns nothing after an error. */
  @SuppressWarnings("ReferenceEquality") // Only these very messages are printed here.
  Optional<CompiledModule> compile(ClassLoader classes) throws IOException {
    Language language = Language.getDefaultLanguage();
    OutPort errors = OutPort.errDefault();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (InPort port = BinaryInPort.openHeuristicFile(script.open(), path)) {
      Lexer lexer = language.getLexer(port, messages);
      Thread.currentThread().setContextClassLoader(classes);
      try {
        Compilation compilation = language.parse(lexer, Language.PARSE_IMMEDIATE, module);
        Object code =
            ModuleExp.evalModule1(Environment.getCurrent(), compilation, path.toURL(), null);
        messages.printAll(errors, Compilation.maxErrors());
        return code == null || messages.seenErrors()
            ? Optional.empty()
            : Optional.of(new CompiledModule(compilation.getModule(), code, language));
      } catch (Exception e) {
        boolean isReported =
            e instanceof SyntaxException syntax && syntax.getMessages() == messages;
        if (!isReported) {
          lexer.error('e', "unexpected exception while compiling: " + e);
        }
        messages.printAll(errors, Compilation.maxErrors());
        if (!isReported) {
          e.printStackTrace(errors);
        }
        return Optional.empty();
      } finally {
        Thread.currentThread().setContextClassLoader(usual);
        errors.flush();
      }
    }
  }
}
