package hashbang.reader.internal.kawa.ports;

import gnu.expr.Compilation;
import gnu.expr.Language;
import gnu.expr.NameLookup;
import gnu.kawa.io.InPort;
import gnu.kawa.lispexpr.LispReader;
import java.util.Objects;
import kawa.Shell;
import kawa.lang.Translator;
import org.jspecify.annotations.Nullable;

/** What Kawa is compiling, and how. */
public final class Compilations {
  private static volatile boolean anySourceMap;

  private Compilations() {}

  /** Whether any has had a source map. Until then, none of the code for maps need be loaded. */
  public static boolean anySourceMap() {
    return anySourceMap;
  }

  static void noteSourceMap() {
    anySourceMap = true;
  }

  /** The compilation whose source {@code port} is, whoever reads from it now, or else null. */
  @SuppressWarnings("ReferenceEquality") // A port is only itself.
  public static @Nullable Compilation reading(InPort port) {
    Compilation current = Compilation.getCurrent();
    return current != null && current.lexer != null && current.lexer.getPort() == port
        ? current
        : null;
  }

  /** The compilation that {@code reader} feeds, or null if it reads data. */
  static @Nullable Translator fedBy(LispReader reader) {
    return Compilation.getCurrent() instanceof Translator translator && translator.lexer == reader
        ? translator
        : null;
  }

  /**
   * Whether {@code port} is that of a REPL. Unlike the port of a file that Kawa has opened, the
   * program may hold it, and read from it between forms.
   */
  @SuppressWarnings("ReferenceEquality") // Kawa opens the port with that very path.
  static boolean sharesPort(Compilation compilation, InPort port) {
    return isFormByForm(compilation)
        && port.getPath() != Shell.currentLoadPath.get()
        && Objects.equals(port.getName(), compilation.getModule().getFileName());
  }

  /** Whether each form is run before the next is read, as by {@code load} and the REPL. */
  @SuppressWarnings("ReferenceEquality") // Such forms share one table of names.
  static boolean isFormByForm(Compilation compilation) {
    Language language = compilation.getLanguage();
    return compilation.isInteractive()
        && compilation.lexical == NameLookup.getInstance(language.getEnvironment(), language);
  }
}
