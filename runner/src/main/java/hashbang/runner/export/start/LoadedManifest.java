package hashbang.runner.export.start;

import gnu.expr.Compilation;
import gnu.text.Lexer;
import hashbang.directives.manifest.Manifest;
import hashbang.reader.Diagnostic;
import hashbang.reader.Diagnostic.Severity;
import hashbang.reader.Directive;
import java.util.Properties;
import java.util.function.BiConsumer;

/** Warns of what the manifest of a file that an exported program loads names, and the jar lacks. */
final class LoadedManifest implements BiConsumer<Manifest, Directive> {
  private final Properties settings;

  LoadedManifest(Properties settings) {
    this.settings = settings;
  }

  @Override
  public void accept(Manifest manifest, Directive directive) {
    Compilation compilation = Compilation.getCurrent();
    Lexer lexer = compilation == null ? null : compilation.lexer;
    if (lexer == null || !directive.source().equals(lexer.getName())) {
      return; // It is data.
    }
    for (Manifest.Entry entry : manifest.entries()) {
      if (!isMet(entry)) {
        String message =
            "'%s' is ignored; a manifest acts only in the script that is exported, so name it there"
                .formatted(entry.value());
        System.err.println(
            new Diagnostic(
                Severity.WARNING, directive.source(), entry.line(), entry.column(), message));
      }
    }
  }

  private boolean isMet(Manifest.Entry entry) {
    String[] parts = entry.value().split(":", -1);
    return switch (entry.key()) {
      case REPOSITORIES -> true;
      case IMPORT_PATH -> true; // Its libraries may be in the jar, and Kawa reports any that isn't.
      case JAVA -> Integer.parseInt(entry.value()) <= Runtime.version().feature();
      case DEPENDENCIES ->
          holds(entry.value())
              || (parts.length > 2 && holds(parts[1] + "-" + parts[parts.length - 1] + ".jar"));
      default -> holds(entry.value());
    };
  }

  private boolean holds(String name) {
    return settings.containsKey(Program.HOLDS + name);
  }
}
