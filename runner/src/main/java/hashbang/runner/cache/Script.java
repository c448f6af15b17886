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
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Optional;

/** A script file, with the content that is both compiled and compared. */
final class Script {
  final String name;
  final Path path;
  final byte[] content;

  /** A script that is ready to run, and what the compiler knows of it. */
  record Compiled(CompiledModule runnable, ModuleExp module) {}

  Script(String name, byte[] content) {
    this.name = name;
    this.path = Path.valueOf(name);
    this.content = content;
  }

  /** Does what Kawa's private {@code Shell.compileSource} does. Returns nothing after an error. */
  @SuppressWarnings("ReferenceEquality") // Other messages than these have not been printed.
  Optional<Compiled> compile() throws IOException {
    Language language = Language.getDefaultLanguage();
    SourceMessages messages = new SourceMessages();
    OutPort errors = OutPort.errDefault();
    try (InPort port = BinaryInPort.openHeuristicFile(new ByteArrayInputStream(content), path)) {
      ModuleInfo info = ModuleManager.getInstance().findWithSourcePath(port.getName());
      Lexer lexer = language.getLexer(port, messages);
      try {
        Compilation compilation = language.parse(lexer, Language.PARSE_IMMEDIATE, info);
        ModuleExp module = compilation.getModule();
        Object code =
            ModuleExp.evalModule1(Environment.getCurrent(), compilation, path.toURL(), null);
        messages.printAll(errors, Compilation.maxErrors());
        return code == null || messages.seenErrors()
            ? Optional.empty()
            : Optional.of(
                new Compiled(new CompiledModule(compilation.getModule(), code, language), module));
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
        errors.flush();
      }
    }
  }
}
