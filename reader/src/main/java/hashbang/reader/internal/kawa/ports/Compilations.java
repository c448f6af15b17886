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

/** Queries about the compilation that Kawa has in progress. */
public final class Compilations {
  private static volatile boolean anySourceMap;

  private Compilations() {}

  /**
   * Whether any compilation has used a source map. Until then, none of the code for maps need be
   * loaded.
   */
  public static boolean anySourceMap() {
    return anySourceMap;
  }

  static void noteSourceMap() {
    anySourceMap = true;
  }

  /**
   * The current compilation if {@code port} is its source, whichever reader is using the port, or
   * else null.
   */
  @SuppressWarnings("ReferenceEquality") // Ports are compared by identity.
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
  @SuppressWarnings("ReferenceEquality") // Kawa opens the port with that same Path object.
  static boolean sharesPort(Compilation compilation, InPort port) {
    return isFormByForm(compilation)
        && port.getPath() != Shell.currentLoadPath.get()
        && Objects.equals(port.getName(), compilation.getModule().getFileName());
  }

  /** Whether each form is run before the next is read, as by {@code load} and the REPL. */
  @SuppressWarnings("ReferenceEquality") // Such forms share one NameLookup object.
  static boolean isFormByForm(Compilation compilation) {
    Language language = compilation.getLanguage();
    return compilation.isInteractive()
        && compilation.lexical == NameLookup.getInstance(language.getEnvironment(), language);
  }
}
